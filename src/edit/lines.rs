//! Finds the line of a scenario's text that an error is about.

/// Lines count from 1. A message starts with a line, or with a path such as `facilities[2].payoff`.
pub fn line_of(text: &str, message: &str) -> Option<usize> {
    if let Some(rest) = message.strip_prefix("line ") {
        return rest.split([',', ':']).next()?.parse().ok();
    }
    let path = message.split([' ', ':']).next().filter(|path| {
        message[path.len()..].starts_with(':') || message[path.len()..].starts_with(" (id")
    });
    let mut wanted: Vec<&str> =
        path.unwrap_or_default().split(['.', '[', ']']).filter(|it| !it.is_empty()).collect();
    wanted.extend(
        message.split_once("unknown field \"").and_then(|(_, rest)| rest.split('"').next()),
    );

    // For each open bracket: the key or the place of the value that is being read in it.
    let (mut open, mut line, mut best) = (Vec::<Step>::new(), 1, None);
    let mut letters = text.char_indices();
    while let Some((start, letter)) = letters.next() {
        match (letter, open.last_mut()) {
            ('\n', _) => line += 1,
            ('}' | ']', _) => drop(open.pop()),
            (',', Some(Step::Item(place))) => *place += 1,
            (',', Some(Step::Key(key))) => *key = None,
            ('"', step) => {
                let mut is_escaped = false;
                let (end, _) = letters.find(|&(_, it)| {
                    let is_end = !is_escaped && it == '"';
                    is_escaped = !is_escaped && it == '\\';
                    is_end
                })?;
                if let Some(Step::Key(key @ None)) = step {
                    *key = Some(&text[start + 1..end]);
                }
            }
            _ => {}
        }
        let is_on_path = open.len() <= wanted.len()
            && open.iter().zip(&wanted).all(|(step, name)| step.is(name));
        if !letter.is_whitespace()
            && !",]}".contains(letter)
            && is_on_path
            && best.is_none_or(|(depth, _)| open.len() > depth)
        {
            best = Some((open.len(), line));
        }
        match letter {
            '{' => open.push(Step::Key(None)),
            '[' => open.push(Step::Item(0)),
            _ => {}
        }
    }
    best.filter(|&(depth, _)| depth > 0).map(|(_, line)| line)
}

enum Step<'a> {
    Key(Option<&'a str>),
    Item(usize),
}

impl Step<'_> {
    fn is(&self, name: &str) -> bool {
        match self {
            Self::Key(key) => *key == Some(name),
            Self::Item(place) => name.parse() == Ok(*place),
        }
    }
}
