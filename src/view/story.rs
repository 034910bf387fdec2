//! The run in words: the sentence under the map, the routes' table, and a facility's numbers.

use super::run::{Levels, RunView};
use super::scene::Scene;
use super::words::{capitalised, counted};
use super::{comparison, inside, number};

/// What is happening now.
pub fn sentence(run: &RunView) -> String {
    let RunView { scene, history, snapshot, printed: levels, .. } = run;
    let (words, players) = (scene.words(), scene.settings.players as f64);
    let mut in_phase = history.points().iter().filter(|point| point.phase == scene.phase);
    let (Some(first), Some(latest)) =
        (in_phase.find_map(|point| point.social), history.points().last())
    else {
        if snapshot.round > 0 {
            return format!("{}, from the next round on. Press Play.", scene.phase().label);
        }
        let (who, what) = (counted(players, words.player), scene.action_count());
        return format!(
            "Ready: {who} will choose among {what}, and learn from each round. Press Play."
        );
    };
    if !scene.rivals.is_empty() {
        let regrets =
            run.histories().filter_map(|history| Some(history.points().last()?.mean_regret));
        let standings = comparison::entrant_names(scene).into_iter().zip(regrets);
        let standings: Vec<String> =
            standings.map(|(name, regret)| format!("{name} {}", words.with_unit(regret))).collect();
        return format!(
            "Mean regret so far, on the same game and the same noise: {}.",
            standings.join(", ")
        );
    }
    // A town's first rounds are often off the scale, and that does no harm.
    if snapshot.is_clipped && latest.phase_round > 30 {
        return format!(
            "Some {}s lie outside the scale of 0 to {}, so {}s cannot tell how far off they are.",
            words.payoff,
            number::plain(scene.scale),
            words.player
        );
    }

    let favourite = routes(scene, levels).into_iter().max_by(|a, b| a.share.total_cmp(&b.share));
    let opening = match favourite {
        Some(route) => format!("{} take {}, the", number::percent(route.share), route.name),
        None => "The".into(),
    };
    let (before, now) = (first.mean / players, latest.social.unwrap_or(first).mean / players);
    let trend = match now - before {
        change if change.abs() <= 0.03 * before.abs() => "is".into(),
        change => format!(
            "has {} from {} to",
            if change > 0.0 { "risen" } else { "fallen" },
            number::amount(before)
        ),
    };
    let temptation = match latest.nash_gap {
        gap if gap < 1e-5 * scene.scale => "next to nothing".into(),
        gap => format!(
            "{} {}",
            if latest.is_gap_exact { "at most" } else { "about" },
            words.with_unit(gap)
        ),
    };
    format!(
        "{opening} {} {trend} {}, and a {} who switches can expect to {} {temptation}.",
        words.mean_payoff.to_ascii_lowercase(),
        words.with_unit(now),
        words.player,
        words.gain,
    )
}

/// In place of [`sentence`], while the charts show many seeds.
pub fn seeds_sentence(scene: &Scene, runs: usize) -> String {
    let (seeds, rounds) =
        (counted(runs as f64, "seed"), counted(scene.settings.horizon as f64, "round"));
    format!(
        "The charts show the mean of {seeds} over {rounds}. Leave the Many seeds tab to see the live run's curves."
    )
}

pub struct RouteRow<'a> {
    pub name: &'a str,
    pub share: f64,
    /// The sum over its roads, at their present loads.
    pub payoff: f64,
    pub toll: f64,
    pub is_closed: bool,
}

pub fn routes<'a>(scene: &'a Scene, levels: &Levels) -> Vec<RouteRow<'a>> {
    let listed = scene.map.iter().flat_map(|map| &map.routes);
    (listed.zip(&levels.route_shares))
        .map(|(route, &share)| RouteRow {
            name: &route.name,
            share,
            is_closed: route.roads.iter().any(|road| scene.facilities[road.index()].is_closed),
            payoff: route.roads.iter().map(|road| levels.payoffs[road.index()]).sum(),
            toll: route.roads.iter().map(|road| levels.tolls[road.index()]).sum(),
        })
        .collect()
}

/// `3,960 cars`, or `3 players`
pub fn load(scene: &Scene, players: f64) -> String {
    match scene.map {
        Some(_) => counted(players * scene.vehicles_per_player, "car"),
        None => counted(players, "player"),
    }
}

/// A heading and some lines about one facility.
pub fn facility_lines(run: &RunView, facility: usize) -> Vec<String> {
    let (scene, levels) = (&run.scene, &run.printed);
    let (view, words) = (&scene.facilities[facility], scene.words());
    let heading = match (&scene.map, view.ends) {
        (Some(map), Some((from, to))) => {
            format!("{}: {} → {}", view.id, map.junctions[from].id, map.junctions[to].id)
        }
        _ => view.id.clone(),
    };
    let (players, payoff) = (levels.loads[facility], levels.payoffs[facility]);
    let mut lines = vec![heading];
    if view.is_closed {
        lines.push("Closed".into());
    } else {
        let has_fleets = scene.map.is_some() && scene.vehicles_per_player != 1.0;
        let drivers = if has_fleets {
            format!(" ({})", counted(players, words.player))
        } else {
            String::new()
        };
        lines.push(format!("{}{drivers}", load(scene, players)));
        let empty = words.with_unit(view.empty_payoff);
        lines.push(format!(
            "{} {}, against {empty} when empty",
            capitalised(words.payoff),
            words.with_unit(payoff)
        ));
    }
    for (name, value) in [("Accident:", view.delay), ("Toll", levels.tolls[facility])] {
        lines.extend((value != 0.0).then(|| format!("{name} {}", words.with_unit(value))));
    }
    lines.push(format!("{} = {}", capitalised(words.payoff), view.formula));
    lines.extend(run.inspection.as_ref().map(|it| {
        format!(
            "{} {}'s chance of it: {}",
            capitalised(words.player),
            it.player + 1,
            inside::chance(it.marginals[facility])
        )
    }));
    lines
}
