//! Drawing a [`Plot`] with plotters.

use std::collections::{BTreeMap, BTreeSet};

use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::axis::{Axis, TICKS};
use super::{Curve, Plot, Points, bands};

/// plotters rounds to whole pixels, so the figure is drawn this many times too large.
const ZOOM: i32 = 20;
const WIDTH: i32 = 960;
const HEIGHT: i32 = 560;
const LEGEND_WIDTH: i32 = 215;
const MOST_LEGEND_CURVES: usize = 14;
const DASH: i32 = 7;
const DOT: i32 = 2;
const GAP: i32 = 4;
const SHADE: f64 = 0.18;

/// Okabe and Ito's colours for colour-blind readers, with Tol's indigo in place of their yellow,
/// which is faint on white.
const PALETTE: [RGBColor; bands::MOST] = [
    RGBColor(0, 114, 178),
    RGBColor(230, 159, 0),
    RGBColor(0, 158, 115),
    RGBColor(213, 94, 0),
    RGBColor(86, 180, 233),
    RGBColor(204, 121, 167),
    RGBColor(51, 34, 136),
];
const GREY: RGBColor = RGBColor(110, 110, 110);

type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;
type Drawn<T = ()> = Result<T, DrawingAreaErrorKind<std::io::Error>>;

pub(super) fn render(plot: &Plot) -> Drawn<String> {
    let mut svg = String::new();
    {
        let size = ((WIDTH * ZOOM) as u32, (HEIGHT * ZOOM) as u32);
        let root = SVGBackend::with_string(&mut svg, size).into_drawing_area();
        root.fill(&WHITE)?;
        let title = fitted(&plot.title, 72);
        if !title.is_empty() {
            root.draw_text(&title, &font(23), (88 * ZOOM, 26 * ZOOM))?;
        }
        let (chart, legend) = root.split_horizontally((WIDTH - LEGEND_WIDTH) * ZOOM);
        draw_chart(plot, &chart)?;
        draw_legend(plot, &legend)?;
        root.present()?;
    }
    let size = |zoom: i32| format!("width=\"{}\" height=\"{}\"", WIDTH * zoom, HEIGHT * zoom);
    Ok(svg.replacen(&size(ZOOM), &format!("{} stroke-linejoin=\"round\"", size(1)), 1))
}

fn draw_chart(plot: &Plot, area: &Area) -> Drawn {
    let points = || plot.curves.iter().flat_map(Curve::points);
    let places = || points().map(|point| point.0);
    let x = match plot.is_log {
        true => Axis::logarithmic(places()),
        false => Axis::holding(places()).counting(places().filter(|_| plot.stop.is_none())),
    };
    let y = Axis::holding(points().map(|point| point.1).chain([0.0]));
    let mut chart = ChartBuilder::on(area)
        .margin_top(50 * ZOOM)
        .margin_right(15 * ZOOM)
        .margin_left(10 * ZOOM)
        .margin_bottom(10 * ZOOM)
        .x_label_area_size(54 * ZOOM)
        .y_label_area_size(80 * ZOOM)
        .build_cartesian_2d(x.range.clone(), y.range.clone())?;
    let x_ticks = x.ticks();
    chart
        .configure_mesh()
        .x_labels(x_ticks)
        .y_labels(TICKS)
        .x_label_formatter(&|&value| x.tick(value, x_ticks))
        .y_label_formatter(&|&value| y.tick(value, TICKS))
        .x_desc(x.name(&fitted(&plot.x_label, 48)))
        .y_desc(y.name(&fitted(&plot.y_label, 32)))
        .max_light_lines(0)
        .bold_line_style(stroke(RGBColor(235, 235, 235), 1.0))
        .axis_style(stroke(BLACK, 1.0))
        .set_all_tick_mark_size(5 * ZOOM)
        .label_style(("sans-serif", 19 * ZOOM))
        .axis_desc_style(("sans-serif", 21 * ZOOM))
        .draw()?;

    let scaled = |points: &Points| -> Points {
        points.iter().map(|p| (x.scaled(p.0), y.scaled(p.1))).collect()
    };
    for (curve, color) in colored(plot).filter(|(curve, _)| !curve.floor.is_empty()) {
        let outline: Points =
            scaled(&curve.line).into_iter().chain(scaled(&curve.floor).into_iter().rev()).collect();
        chart.draw_series([Polygon::new(outline, color.mix(SHADE))])?;
        chart.draw_series([PathElement::new(scaled(&curve.floor), stroke(color, 0.8))])?;
    }
    if let Some((lower, upper)) = plot.span {
        let corners = [(x.scaled(lower), y.range.start), (x.scaled(upper), y.range.end)];
        chart.draw_series([Rectangle::new(corners, GREY.mix(SHADE).filled())])?;
    }
    let avalanches = plot.avalanches.iter().map(|&time| (time, DOT));
    for (time, dash) in avalanches.chain(plot.stop.map(|time| (time, DASH))) {
        let ends = [y.range.start, y.range.end].map(|y| (x.scaled(time), y));
        chart.draw_series(DashedLineSeries::new(
            ends,
            dash * ZOOM,
            GAP * ZOOM,
            stroke(GREY, 1.2),
        ))?;
    }
    // The core goes on top, where a degree's curve coincides with it.
    for (curve, color) in colored(plot).rev() {
        let line = scaled(&curve.line);
        // A few points are values in their own right, and one alone draws no line.
        if line.len() <= 25 && plot.stop.is_none() && !curve.is_smooth {
            chart.draw_series(
                line.iter().map(|&point| Circle::new(point, 3 * ZOOM, color.filled())),
            )?;
        }
        chart.draw_series([PathElement::new(line, stroke(color, 2.2))])?;
        if let Some(jump) = curve.jump {
            let ends = scaled(&jump.to_vec());
            chart.draw_series(DashedLineSeries::new(
                ends,
                DOT * ZOOM,
                GAP * ZOOM,
                stroke(color, 1.6),
            ))?;
        }
        let ring = |point| Circle::new(point, 4 * ZOOM, stroke(color, 1.2));
        chart.draw_series(scaled(&curve.rings).into_iter().map(ring))?;
    }
    Ok(())
}

fn draw_legend(plot: &Plot, area: &Area) -> Drawn {
    let mut rows = (0..).map(|row| (62 + 26 * row) * ZOOM);
    let mut entry = |text: &str, left: i32| -> Drawn<i32> {
        let y = rows.next().unwrap_or_default();
        area.draw_text(&fitted(text, 27 - left as usize / 8), &font(18), (left * ZOOM, y))?;
        Ok(y)
    };
    let dash = |from: i32, to: i32, y: i32, style| {
        PathElement::new([(from * ZOOM, y), (to * ZOOM, y)], style)
    };
    let mut seen = BTreeSet::new();
    let named: Vec<_> = colored(plot).filter(|(curve, _)| seen.insert(&curve.name)).collect();
    for &(curve, color) in named.iter().step_by(named.len().div_ceil(MOST_LEGEND_CURVES).max(1)) {
        let y = entry(&curve.name, 40)?;
        if curve.line.is_empty() {
            area.draw(&Circle::new((18 * ZOOM, y), 4 * ZOOM, stroke(color, 1.2)))?;
        } else {
            area.draw(&dash(4, 32, y, stroke(color, 2.2)))?;
        }
    }
    if plot.span.is_some() {
        area.draw(&dash(
            4,
            32,
            entry("the bracket", 40)?,
            GREY.mix(SHADE).stroke_width(14 * ZOOM as u32),
        ))?;
    }
    let time = |t: f64| if t == 0.0 || t >= 1e-3 { format!("{t:.6}") } else { format!("{t:.3e}") };
    let avalanche = plot.avalanches.first().map(|_| ("partial avalanche".to_owned(), DOT));
    let avalanche = avalanche.or(plot
        .curves
        .iter()
        .find_map(|curve| curve.jump)
        .map(|_| ("a jump".into(), DOT)));
    let stop = plot.stop.map(|stop| (format!("stop, t = {}", time(stop)), DASH));
    for (name, length) in avalanche.into_iter().chain(stop) {
        let y = entry(&name, 40)?;
        let mut starts = (4..30).step_by((length + GAP) as usize);
        starts.try_for_each(|x| area.draw(&dash(x, x + length, y, stroke(GREY, 1.2))))?;
    }
    if plot.curves.iter().any(|curve| !curve.floor.is_empty()) {
        area.draw(&dash(4, 32, entry("upper bound", 40)?, stroke(GREY, 2.2)))?;
        area.draw(&dash(4, 32, entry("lower bound", 40)?, stroke(GREY, 0.8)))?;
    }
    if plot.curves.iter().any(|curve| curve.band.is_some() && !curve.rings.is_empty()) {
        area.draw(&Circle::new((18 * ZOOM, entry("simulated", 40)?), 4 * ZOOM, stroke(GREY, 1.2)))?;
    }
    plot.remark.iter().try_for_each(|remark| entry(remark, 4).map(drop))
}

/// Each curve with its colour. Too many for the palette run from indigo to orange, in order.
fn colored(plot: &Plot) -> impl DoubleEndedIterator<Item = (&Curve, RGBColor)> {
    let mut places = BTreeMap::new();
    for curve in plot.curves.iter().filter(|curve| !curve.is_core) {
        let next = places.len();
        places.entry(&curve.name).or_insert(next);
    }
    let color = move |curve: &Curve| {
        let Some(&place) = places.get(&curve.name) else { return BLACK };
        if places.len() <= PALETTE.len() {
            return PALETTE[place];
        }
        let share = place as f64 / (places.len() - 1) as f64;
        let blend =
            |from: u8, to: u8| (f64::from(from) + share * (f64::from(to) - f64::from(from))) as u8;
        let [_, last, .., first] = PALETTE;
        RGBColor(blend(first.0, last.0), blend(first.1, last.1), blend(first.2, last.2))
    };
    plot.curves.iter().map(move |curve| (curve, color(curve)))
}

fn stroke(color: RGBColor, pixels: f64) -> ShapeStyle {
    color.stroke_width((pixels * f64::from(ZOOM)) as u32)
}

fn font(size: i32) -> TextStyle<'static> {
    TextStyle::from(("sans-serif", size * ZOOM)).pos(Pos::new(HPos::Left, VPos::Center))
}

/// At most `most` characters, and none that XML forbids: plotters escapes markup, but not those.
fn fitted(text: &str, most: usize) -> String {
    let is_forbidden = |c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}');
    let clean = text.chars().map(|c| if is_forbidden(c) { ' ' } else { c });
    if text.chars().count() <= most {
        clean.collect()
    } else {
        clean.take(most - 1).chain(['…']).collect()
    }
}
