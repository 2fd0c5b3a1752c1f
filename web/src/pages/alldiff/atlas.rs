//! Draws a colouring problem as a map of South America, if its variables are named after that continent's countries.

use padic_core::Dataframe;
use padic_core::text::excerpt;
use yew::prelude::*;

use super::layout::Place;
use super::palette::colour;
use super::pills::vertex_group;
use crate::shared::Shared;
use crate::state::session::Session;

/// A line for each country: its name; its centre; where its label ends or begins; its outline. Each point is a
/// longitude and a latitude.
const COUNTRIES: &str = include_str!("../../../samples/south-america.txt");
/// The region that is drawn, in degrees. It includes sea on both sides for the labels.
const WEST: f32 = -101.0;
const NORTH: f32 = 15.0;
const SPAN: [f32; 2] = [76.0, 71.5];
const FEWEST_COUNTRIES: usize = 4;

pub struct Atlas {
    /// The countries of the variables, in the variables' order, and then the countries that no variable names.
    countries: Vec<Country>,
}

struct Country {
    name: &'static str,
    centre: Place,
    label: Place,
    outline: String,
}

impl Atlas {
    pub fn of(frame: &Dataframe, canvas: Place) -> Option<Self> {
        let scale = (canvas[0] / SPAN[0]).min(canvas[1] / SPAN[1]);
        let margin = [0, 1].map(|axis| (canvas[axis] - scale * SPAN[axis]) / 2.0);
        let projected = |pair: &str| {
            let (longitude, latitude) = pair.split_once(',')?;
            let degrees = [longitude.parse::<f32>().ok()? - WEST, NORTH - latitude.parse::<f32>().ok()?];
            Some([0, 1].map(|axis| (margin[axis] + scale * degrees[axis]).round()))
        };
        let country = |line: &'static str| {
            let [name, centre, label, outline] = line.split("; ").collect::<Vec<_>>().try_into().ok()?;
            let corners: Vec<String> =
                outline.split(' ').filter_map(projected).map(|[x, y]| format!("{x} {y}")).collect();
            Some(Country {
                name,
                centre: projected(centre)?,
                label: projected(label)?,
                outline: format!("M{}z", corners.join("L")),
            })
        };
        let mut unnamed: Vec<Country> = COUNTRIES.lines().filter_map(country).collect();
        let mut countries = Vec::new();
        for name in frame.names() {
            countries.push(unnamed.remove(unnamed.iter().position(|country| country.name == name)?));
        }
        (countries.len() >= FEWEST_COUNTRIES)
            .then(|| Self { countries: countries.into_iter().chain(unnamed).collect() })
    }

    pub fn centres(&self) -> Vec<Place> {
        self.countries.iter().map(|country| country.centre).collect()
    }

    pub fn land(&self, session: &Shared<Session>) -> Html {
        let region = |(variable, country): (usize, &Country)| match session.view.point.get(variable) {
            Some(value) => vertex_group(
                session,
                variable,
                html! { <path class="vertex" d={country.outline.clone()} fill={colour(session, value)} /> },
            ),
            None => html! { <path class="elsewhere" d={country.outline.clone()} /> },
        };
        self.countries.iter().enumerate().map(region).collect()
    }

    pub fn labels(&self, session: &Shared<Session>) -> Html {
        let label = |(variable, (country, value)): (usize, (&Country, _))| {
            let [x, y] = country.label;
            let [centre_x, centre_y] = country.centre;
            let class = if x < centre_x { "west" } else { "east" };
            let content = html! {
                <>
                    <path class="leader" d={format!("M{x} {y}L{centre_x} {centre_y}")} />
                    <circle class="capital" r="2.5" cx={centre_x.to_string()} cy={centre_y.to_string()} />
                    <text {class} x={(x + if x < centre_x { -3.0 } else { 3.0 }).to_string()} y={(y + 4.0).to_string()}>
                        {country.name}<tspan>{format!(" {}", excerpt(&session.compiled.problem.value_name(value)))}</tspan>
                    </text>
                </>
            };
            vertex_group(session, variable, content)
        };
        self.countries.iter().zip(&session.view.point).enumerate().map(label).collect()
    }
}
