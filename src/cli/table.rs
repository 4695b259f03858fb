//! Tables as text, CSV, Markdown or LaTeX.

use itertools::Itertools;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum TableFormat {
    #[default]
    Text,
    Csv,
    #[value(alias = "md")]
    Markdown,
    Latex,
}

const LATEX_END: &str = "\\end{tabular}";

/// The header, then the rows.
pub(crate) struct Table(Vec<Vec<String>>);

/// A value, or a dash for none.
pub(crate) fn or_dash(value: Option<impl ToString>) -> String {
    value.map_or("-".into(), |value| value.to_string())
}

fn latex(cell: &str) -> String {
    let escape = |c| match c {
        '&' | '%' | '$' | '#' | '_' | '{' | '}' => format!("\\{c}"),
        '^' | '~' => format!("\\{c}{{}}"),
        '<' | '>' | '|' => format!("${c}$"),
        // A row that starts with a bracket would be read as the line break's option.
        '[' => "{[}".into(),
        '\\' => "\\textbackslash{}".into(),
        _ => c.to_string(),
    };
    cell.chars().map(escape).collect()
}

impl Table {
    pub(crate) fn new<R: IntoIterator<Item: ToString>>(
        header: &[&str],
        rows: impl IntoIterator<Item = R>,
    ) -> Self {
        let rows = rows
            .into_iter()
            .map(|row| row.into_iter().map(|cell| cell.to_string()).collect());
        Self(
            [header.iter().map(|name| name.to_string()).collect()]
                .into_iter()
                .chain(rows)
                .collect(),
        )
    }

    /// The table with a caveat that no reader of this format can lose.
    pub(crate) fn render_with(mut self, caveat: Option<&str>, format: TableFormat) -> String {
        let Some(caveat) = caveat else {
            return self.render(format);
        };
        let width = self.0[0].len();
        match format {
            TableFormat::Text => format!("{}{caveat}\n", self.render(format)),
            TableFormat::Markdown => format!("{}\n{caveat}\n", self.render(format)),
            TableFormat::Latex => {
                let row = format!("\\multicolumn{{{width}}}{{l}}{{{}}} \\\\\n", latex(caveat));
                self.render(format).replace(LATEX_END, &(row + LATEX_END))
            }
            // CSV has no comments, so it gets a last column. With no rows, its name says it all.
            TableFormat::Csv => {
                let name = match self.0.len() {
                    1 => format!("caveat: {caveat}"),
                    _ => "caveat".into(),
                };
                self.0[0].push(name);
                self.0[1..]
                    .iter_mut()
                    .for_each(|row| row.push(caveat.into()));
                self.render(format)
            }
        }
    }

    pub(crate) fn render(&self, format: TableFormat) -> String {
        let (header, rows) = (&self.0[0], &self.0[1..]);
        let is_numeric = |column: usize| {
            rows.iter()
                .all(|row| row[column] == "-" || row[column].parse::<f64>().is_ok())
        };
        let right = (0..header.len()).map(is_numeric).collect_vec();
        let lines = |cell: &dyn Fn(usize, &str) -> String, [start, between, end]: [&str; 3]| {
            let line = |row: &Vec<String>| {
                format!(
                    "{start}{}{end}",
                    row.iter()
                        .enumerate()
                        .map(|(i, text)| cell(i, text))
                        .join(between)
                        .trim_end()
                )
            };
            self.0.iter().map(line).collect_vec()
        };
        let lines = match format {
            TableFormat::Text => {
                let widths = (0..header.len())
                    .map(|i| {
                        self.0
                            .iter()
                            .map(|row| row[i].chars().count())
                            .max()
                            .unwrap_or(0)
                    })
                    .collect_vec();
                lines(
                    &|i, text| {
                        if right[i] {
                            format!("{text:>0$}", widths[i])
                        } else {
                            format!("{text:<0$}", widths[i])
                        }
                    },
                    ["", "  ", ""],
                )
            }
            TableFormat::Csv => {
                let quoted = |_, text: &str| match text {
                    "-" => String::new(),
                    _ if text.contains([',', '"', '\n']) => {
                        format!("\"{}\"", text.replace('"', "\"\""))
                    }
                    _ => text.into(),
                };
                lines(&quoted, ["", ",", ""])
            }
            TableFormat::Markdown => {
                let mut lines = lines(&|_, text| text.replace('|', "\\|"), ["| ", " | ", " |"]);
                lines.insert(
                    1,
                    format!(
                        "|{}|",
                        right
                            .iter()
                            .map(|&right| if right { "--:" } else { "---" })
                            .join("|")
                    ),
                );
                lines
            }
            TableFormat::Latex => {
                let mut lines = lines(&|_, text| latex(text), ["", " & ", " \\\\"]);
                lines.insert(1, "\\hline".into());
                lines.insert(
                    0,
                    format!(
                        "\\begin{{tabular}}{{{}}}",
                        right
                            .iter()
                            .map(|&right| if right { 'r' } else { 'l' })
                            .join("")
                    ),
                );
                [lines, vec![LATEX_END.into()]].concat()
            }
        };
        lines.join("\n") + "\n"
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_format_keeps_special_characters_as_text() {
        let table = Table::new(&["set", "n"], [["{a_1, |}", "10"], ["\"", "-"]]);
        assert_eq!(
            table.render(TableFormat::Text),
            "set        n\n{a_1, |}  10\n\"          -\n"
        );
        assert_eq!(
            table.render(TableFormat::Csv),
            "set,n\n\"{a_1, |}\",10\n\"\"\"\",\n"
        );
        assert_eq!(
            table.render(TableFormat::Markdown),
            "| set | n |\n|---|--:|\n| {a_1, \\|} | 10 |\n| \" | - |\n"
        );
        assert!(
            table
                .render(TableFormat::Latex)
                .contains("{lr}\nset & n \\\\\n\\hline\n\\{a\\_1, $|$\\} & 10 \\\\\n")
        );
    }
}
