//! One WebSocket, of a lecturer's page or of a phone. Each has a task of its own, so a slow one holds up no other.

use std::sync::Arc;
use std::time::Duration;

use axum::extract::ws::{Message, Utf8Bytes, WebSocket, WebSocketUpgrade};
use axum::extract::{Path, State};
use axum::response::Response;
use congestexp::class::keys;
use congestexp::class::protocol::{Hello, Reason, ToLecturer, ToPhone, VERSION, to_json};
use tokio::time::{self, Instant, Interval, MissedTickBehavior};

use super::limits::{self, Allowance, LONGEST_SILENCE, PATIENCE, RateLimit};
use super::rooms::{Mailbox, Rooms};

/// The size of each connection's read buffer. The library's default of 128 kB is too much for a large class.
const READ_BUFFER_BYTES: usize = 1024;
const PHONE_TICK: Duration = Duration::from_secs(10);
const LECTURER_TICK: Duration = Duration::from_secs(1);
/// Messages for the lecturer's page gather for this long, so that a large class gives it few frames.
const GATHERING: Duration = Duration::from_millis(40);
/// The least length of a key. A shorter one could be guessed.
const SHORTEST_KEY: usize = 16;

/// Why a connection ends: the relay's reason, or `None` if the other side has gone.
type Ending = Option<Reason>;

struct Connection {
    socket: WebSocket,
    allowance: &'static Allowance,
    rate: RateLimit,
    heard_at: Instant,
}

pub async fn of_phone(
    upgrade: WebSocketUpgrade,
    Path(code): Path<String>,
    State(rooms): State<Arc<Rooms>>,
) -> Response {
    accept(upgrade, &limits::PHONE, async move |mut connection| {
        if let Err(Some(reason)) = serve_phone(&mut connection, &code, &rooms).await {
            let refusal = rooms.limits.refusal(reason, connection.allowance);
            connection.close_with(to_json(&ToPhone::Refused(refusal))).await;
        }
    })
}

pub async fn of_lecturer(
    upgrade: WebSocketUpgrade,
    Path(code): Path<String>,
    State(rooms): State<Arc<Rooms>>,
) -> Response {
    accept(upgrade, &limits::LECTURER, async move |mut connection| {
        if let Err(Some(reason)) = serve_lecturer(&mut connection, &code, &rooms).await {
            let refusal = rooms.limits.refusal(reason, connection.allowance);
            connection.close_with(to_json(&[ToLecturer::Refused(refusal)])).await;
        }
    })
}

fn accept<F: Future<Output = ()> + Send + 'static>(
    upgrade: WebSocketUpgrade,
    allowance: &'static Allowance,
    serve: impl FnOnce(Connection) -> F + Send + 'static,
) -> Response {
    let upgrade = upgrade.read_buffer_size(READ_BUFFER_BYTES).write_buffer_size(0);
    let upgrade =
        upgrade.max_message_size(allowance.message_bytes).max_frame_size(allowance.message_bytes);
    upgrade.on_upgrade(move |socket| {
        serve(Connection {
            socket,
            allowance,
            rate: RateLimit::new(allowance),
            heard_at: Instant::now(),
        })
    })
}

async fn serve_phone(connection: &mut Connection, code: &str, rooms: &Rooms) -> Result<(), Ending> {
    let phone = keys::phone_id(&connection.read_key().await?);
    let mut mailbox = rooms.add_phone(code, &phone)?;
    let mut ticks = ticks(PHONE_TICK);
    let ended = async {
        loop {
            tokio::select! {
                text = connection.read() => rooms.pass_from_phone(code, &phone, parse(&text?)?, &mailbox),
                text = next_for(&mut mailbox) => connection.send(Message::Text(text?)).await?,
                _ = ticks.tick() => connection.tick(to_json(&ToPhone::Tick)).await?,
            }
        }
    }
    .await;
    rooms.remove_phone(code, &phone, &mailbox);
    ended
}

async fn serve_lecturer(
    connection: &mut Connection,
    code: &str,
    rooms: &Rooms,
) -> Result<(), Ending> {
    let mut mailbox = rooms.add_lecturer(code, connection.read_key().await?)?;
    let mut ticks = ticks(LECTURER_TICK);
    let mut gathered: Vec<Utf8Bytes> = Vec::new();
    let mut next_frame = Instant::now();
    let ended = async {
        loop {
            tokio::select! {
                text = connection.read() => rooms.pass_from_lecturer(code, parse(&text?)?, &mailbox),
                text = next_for(&mut mailbox) => gathered.push(text?),
                () = time::sleep_until(next_frame), if !gathered.is_empty() => {
                    let items: Vec<&str> = gathered.iter().map(Utf8Bytes::as_str).collect();
                    connection.send(Message::text(format!("[{}]", items.join(",")))).await?;
                    gathered.clear();
                    next_frame = Instant::now() + GATHERING;
                }
                _ = ticks.tick() => connection.tick(to_json(&[ToLecturer::Tick])).await?,
            }
        }
    }
    .await;
    rooms.remove_lecturer(code, &mailbox);
    ended
}

async fn next_for(mailbox: &mut Mailbox) -> Result<Utf8Bytes, Ending> {
    mailbox.queue.recv().await.ok_or_else(|| mailbox.closed_for())
}

fn parse<T: serde::de::DeserializeOwned>(text: &str) -> Result<T, Reason> {
    serde_json::from_str(text).map_err(|_| Reason::Malformed)
}

/// A repeating timer, which does not make up the ticks that it missed while the computer slept.
fn ticks(period: Duration) -> Interval {
    let mut ticks = time::interval_at(Instant::now() + period, period);
    ticks.set_missed_tick_behavior(MissedTickBehavior::Delay);
    ticks
}

impl Connection {
    /// Reads the client's first message, and gives the key in it.
    async fn read_key(&mut self) -> Result<String, Ending> {
        let text = time::timeout(PATIENCE, self.read()).await.map_err(|_| Reason::Silent)??;
        match parse(&text)? {
            Hello { version, .. } if version != VERSION => Err(Some(Reason::Version)),
            Hello { key, .. } if key.len() < SHORTEST_KEY => Err(Some(Reason::Malformed)),
            Hello { key, .. } => Ok(key),
        }
    }

    /// The next text that the client sends.
    async fn read(&mut self) -> Result<Utf8Bytes, Ending> {
        loop {
            let message = self.socket.recv().await.ok_or(None)?.map_err(|error| {
                let cause = error.into_inner().downcast::<tungstenite::Error>();
                cause
                    .is_ok_and(|cause| matches!(*cause, tungstenite::Error::Capacity(_)))
                    .then_some(Reason::TooLarge)
            })?;
            self.heard_at = Instant::now();
            match message {
                _ if !self.rate.allows_message() => return Err(Some(Reason::TooFast)),
                Message::Text(text) => return Ok(text),
                Message::Binary(_) => return Err(Some(Reason::Malformed)),
                // The next read answers a ping or a close.
                Message::Ping(_) | Message::Pong(_) | Message::Close(_) => {}
            }
        }
    }

    async fn send(&mut self, message: Message) -> Result<(), Ending> {
        let sent = time::timeout(PATIENCE, self.socket.send(message)).await;
        sent.ok().and_then(Result::ok).ok_or(None)
    }

    /// Ends a silent connection, or else pings it. A page cannot see pings, so `text` is sent as well.
    async fn tick(&mut self, text: String) -> Result<(), Ending> {
        if self.heard_at.elapsed() > LONGEST_SILENCE {
            return Err(Some(Reason::Silent));
        }
        self.send(Message::Ping(Default::default())).await?;
        self.send(Message::text(text)).await
    }

    /// A socket that is dropped with unread data is reset, and its last words may then be lost. So it lingers.
    async fn close_with(mut self, text: String) {
        if self.send(Message::text(text)).await.is_ok()
            && self.send(Message::Close(None)).await.is_ok()
        {
            time::sleep(Duration::from_millis(500)).await;
        }
    }
}
