//! Telling the rows of data in a sheet from the text around and between them.

use flowstress_core::{Error, Result};

use super::heading::Heading;
use super::{
    Block, Cell, Column, DecimalMark, Dialect, Fact, Rows, Separator, Sheet, Table, facts,
};
use crate::reading::label::{Label, Unit};

/// So many rows of numbers in a run start a table. Fewer are settings or results.
const ROWS_TO_START: usize = 3;
const MOST_BLOCKS: usize = 10_000;
const MOST_CELLS: usize = 200_000_000;
/// Of a longer text between tables, the first half of this and the last lines are read.
const MOST_TEXT_LINES: usize = 4000;

/// A line that is not, or not yet, known to be data.
#[derive(Clone, Copy)]
pub(super) struct Line<'a> {
    pub number: usize,
    pub text: &'a str,
    pub shape: Shape,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Shape {
    pub numbers: usize,
    texts: usize,
    /// Whether the first filled cell is text, as with a key, a date or a specimen's name.
    led_by_text: bool,
    pub is_comment: bool,
}

impl Shape {
    fn of(cells: &[Cell], is_comment: bool) -> Self {
        let texts = cells.iter().filter(|cell| **cell == Cell::Text).count();
        let filled = || cells.iter().filter(|cell| **cell != Cell::Empty);
        let led_by_text = filled().next() == Some(&Cell::Text);
        Self { numbers: filled().count() - texts, texts, led_by_text, is_comment }
    }

    /// Whether the row could go on from one shaped like `first`, with cells empty or spoilt.
    fn continues(self, first: Self) -> bool {
        let is_mostly_numbers = self.numbers >= self.texts.saturating_sub(first.texts).max(1);
        !self.is_comment
            && if self.led_by_text {
                first.led_by_text && self.numbers >= 2
            } else {
                is_mostly_numbers
            }
    }

    fn can_start(self) -> bool {
        !self.is_comment && self.numbers >= 2
    }
}

/// The tables of a sheet; and its facts, if it has no table to hold them.
pub(super) fn tables_of(
    sheet: &Sheet,
    decimal_mark: Option<DecimalMark>,
) -> Result<(Vec<Table>, Vec<Fact>)> {
    let dialect = sheet.dialect(None, decimal_mark);
    let mut scan = Scan {
        sheet,
        dialect: &dialect,
        open: None,
        done: Vec::new(),
        held: Vec::new(),
        run: 0,
        blocks: 0,
    };
    let (mut rows, mut cells) = (Rows::new(&sheet.text, dialect.separator), Vec::new());
    while rows.advance() {
        if !rows.is_blank() {
            read_cells(&rows.cells, dialect.decimal_mark, &mut cells);
            let line = Line {
                number: rows.line,
                text: rows.text,
                shape: Shape::of(&cells, rows.is_comment()),
            };
            scan.take(line, &rows.cells, &cells)
                .map_err(|error| error.at(format_args!("line {}", rows.line)))?;
        }
    }
    scan.finish()
}

/// Takes `12 %` and `5 kN` for numbers too; [`Open::push`] sees to their unit.
fn read_cells(texts: &[&str], mark: DecimalMark, cells: &mut Vec<Cell>) {
    cells.clear();
    cells.extend(texts.iter().map(|text| match mark.read(text) {
        Cell::Text => mark.measure(text).map_or(Cell::Text, |(number, _)| Cell::Number(number)),
        cell => cell,
    }));
}

struct Scan<'a> {
    sheet: &'a Sheet,
    dialect: &'a Dialect,
    open: Option<Open<'a>>,
    done: Vec<Table>,
    /// The lines since the last row of data.
    held: Vec<Line<'a>>,
    /// How many of the last held lines look like data.
    run: usize,
    blocks: usize,
}

impl<'a> Scan<'a> {
    fn take(&mut self, line: Line<'a>, texts: &[&str], cells: &[Cell]) -> Result<()> {
        if texts.len() >= Rows::MOST_CELLS {
            return Err(Error::input("there are more than 16384 columns")
                .with_hint("put each point in a row of its own"));
        }
        if let Some(open) = self
            .open
            .as_mut()
            .filter(|open| self.held.is_empty() && line.shape.continues(open.shape))
        {
            return open.push(line, texts, cells, self.dialect);
        }
        let first = self.held.get(self.held.len() - self.run).map(|first| first.shape);
        // A title such as "4340 steel at 300 K" has numbers too, but more text than the rows below.
        let goes_on = first.is_some_and(|first| {
            line.shape.continues(first)
                && line.shape.led_by_text == first.led_by_text
                && (self.run > 1
                    || line.shape.texts >= first.texts
                    || line.shape.numbers == first.numbers)
        });
        self.run = if goes_on { self.run + 1 } else { usize::from(line.shape.can_start()) };
        if self.held.len() == MOST_TEXT_LINES {
            self.held.drain(MOST_TEXT_LINES / 2..MOST_TEXT_LINES - 100);
        }
        self.held.push(line);
        let resumes = self.open.as_ref().is_some_and(|open| {
            let above = &self.held[..self.held.len() - self.run];
            self.run == 1
                && open.is_like(line.shape)
                && (above.len() <= 1 || open.heading.is_repeated_in(above))
        });
        if resumes || self.run == ROWS_TO_START { self.start_block() } else { Ok(()) }
    }

    /// Makes the run of held lines data: of the open table if it can be, or else of a new one.
    fn start_block(&mut self) -> Result<()> {
        self.blocks += 1;
        if self.blocks > MOST_BLOCKS {
            return Err(Error::input("text breaks the data into more than 10000 blocks")
                .with_hint("export the data as one table"));
        }
        let mut above = std::mem::take(&mut self.held);
        let run = above.split_off(above.len() - std::mem::take(&mut self.run));
        let dialect = self.dialect;
        let heading = Heading::find(&above, &dialect.separator.split(run[0].text), dialect);
        let goes_on = self.open.as_ref().is_some_and(|open| {
            open.heading.is_repeated_in(&above)
                || (!heading.names_quantities() && open.is_like(run[0].shape))
        });
        if !goes_on {
            self.close();
        }
        let remarks = &above[..heading.first_line];
        let strays =
            &above[if goes_on && !heading.names_quantities() { 0 } else { heading.end_line }..];
        let mut facts = facts::in_lines(remarks, dialect);
        facts.truncate(100);
        let open =
            self.open.get_or_insert_with(|| Open::new(heading, run[0].shape, self.sheet, dialect));
        for stray in strays
            .iter()
            .filter(|line| line.shape.numbers > 0 && !line.shape.is_comment && facts.is_empty())
        {
            open.warn_once("line ", || {
                format!("line {} is no row of numbers; it is skipped", stray.number)
            });
        }
        let remarks = remarks.iter().map(|line| line.text.chars().take(200).collect()).collect();
        open.table.blocks.push(Block { first_row: open.table.lines.len(), remarks, facts });
        let mut cells = Vec::new();
        run.into_iter().try_for_each(|line| {
            let texts = dialect.separator.split(line.text);
            read_cells(&texts, dialect.decimal_mark, &mut cells);
            open.push(line, &texts, &cells, dialect)
        })
    }

    fn close(&mut self) {
        self.done.extend(self.open.take().map(Open::finish));
    }

    fn finish(mut self) -> Result<(Vec<Table>, Vec<Fact>)> {
        let facts = facts::in_lines(&self.held, self.dialect);
        match &mut self.open {
            // What stands below the data belongs to its last block.
            Some(open) => open
                .table
                .blocks
                .last_mut()
                .into_iter()
                .for_each(|last| last.facts.extend(facts.clone())),
            None if self.run > 0 => self.start_block()?,
            None => {}
        }
        self.close();
        let is_curve = self.done.iter().any(|table| table.lines.len() >= ROWS_TO_START);
        Ok((self.done, if is_curve { Vec::new() } else { facts }))
    }
}

/// The table that is being filled.
struct Open<'a> {
    table: Table,
    heading: Heading<'a>,
    /// Of its first row.
    shape: Shape,
    /// The unit that the first cell of each column carries, if any does.
    cell_units: Vec<Option<Unit>>,
}

impl<'a> Open<'a> {
    fn new(heading: Heading<'a>, shape: Shape, sheet: &Sheet, dialect: &Dialect) -> Self {
        let table = Table {
            sheet: sheet.name.clone(),
            format: sheet.describe(dialect),
            doubt: dialect.doubt.clone(),
            ..Table::default()
        };
        Self { table, heading, shape, cell_units: Vec::new() }
    }

    fn is_like(&self, shape: Shape) -> bool {
        shape.led_by_text == self.shape.led_by_text && shape.numbers <= self.table.columns.len()
    }

    fn warn_once(&mut self, start: &str, warning: impl FnOnce() -> String) {
        if !self.table.warnings.iter().any(|given| given.starts_with(start)) {
            self.table.warnings.push(warning());
        }
    }

    fn push(
        &mut self,
        line: Line,
        texts: &[&str],
        cells: &[Cell],
        dialect: &Dialect,
    ) -> Result<()> {
        let (row, width) = (self.table.lines.len(), self.table.columns.len());
        if cells.len() != width {
            self.fit_width(line, cells, dialect.separator)?;
        }
        if (row + 1) * self.table.columns.len() > MOST_CELLS {
            return Err(Error::input("there are more than 200 million cells")
                .with_hint("export fewer rows or columns"));
        }
        self.table.lines.push(line.number as u32);
        for (index, column) in self.table.columns.iter_mut().enumerate() {
            let value = match cells.get(index) {
                None | Some(Cell::Empty) => f64::NAN,
                Some(&Cell::Number(number))
                    if texts[index].ends_with(|c: char| c.is_ascii_digit()) =>
                {
                    number
                }
                Some(&Cell::Number(number)) => match dialect.decimal_mark.measure(texts[index]) {
                    Some((_, Some(unit)))
                        if *self.cell_units[index].get_or_insert(unit) != unit =>
                    {
                        f64::INFINITY
                    }
                    _ => number,
                },
                Some(Cell::Invalid | Cell::Text) => f64::INFINITY,
            };
            if value.is_infinite()
                && column.texts.len() < Column::MOST_TEXTS
                && column.texts.last().is_none_or(|(_, text)| text != texts[index])
            {
                column.texts.push((row, texts[index].chars().take(80).collect()));
            }
            column.values.push(value);
        }
        Ok(())
    }

    /// Makes room for a row of another width, unless its cells may have slipped out of place.
    fn fit_width(&mut self, line: Line, cells: &[Cell], separator: Separator) -> Result<()> {
        let (row, width, names) =
            (self.table.lines.len(), self.table.columns.len(), self.heading.labels.len());
        let expected =
            if row == 0 && self.heading.names_quantities() { names } else { width.max(names) };
        let spills = expected > 0
            && row + names > 0
            && line.shape.texts == 0
            && line.shape.numbers > expected;
        if spills && separator == Separator::Comma && (row > 0 || self.heading.names_quantities()) {
            return Err(Error::input(format!("there are {} numbers for {expected} columns", line.shape.numbers))
                .with_hint("if commas are also decimal marks or group digits, save the file with semicolons or tabs"));
        }
        if row > 0 && separator == Separator::Spaces && line.shape.texts == 0 && width > 2 {
            self.warn_once("the number", || {
                format!("the number of cells changes on line {}, and spaces do not show which is missing; the last is assumed", line.number)
            });
        }
        let filled = cells.iter().rposition(|cell| *cell != Cell::Empty).map_or(0, |last| last + 1);
        for index in width..if row == 0 { cells.len() } else { filled } {
            if (row + 1) * (index + 1) > MOST_CELLS {
                break;
            }
            self.table.columns.push(Column {
                number: index + 1,
                values: vec![f64::NAN; row],
                ..Column::default()
            });
            self.cell_units.push(None);
        }
        Ok(())
    }

    fn finish(mut self) -> Table {
        let mut named = self.heading.labels.into_iter().zip(self.heading.titles);
        for (column, unit) in self.table.columns.iter_mut().zip(self.cell_units) {
            (column.label, column.title) = named.next().unwrap_or_default();
            if let Some(unit) = unit {
                column.label = Label::new(&column.label.text, unit.name);
            }
        }
        self.table.columns.retain(|column| column.values.iter().any(|value| !value.is_nan()));
        self.table
    }
}
