//! Computes where to draw the vertices of a small graph, so that no two overlap.

pub type Place = [f32; 2];

const MOST_RELAXED: usize = 60;
/// The clear space kept around each vertex.
const CLEARANCE: f32 = 8.0;

/// Returns the centres of `count` boxes of one size, within a canvas that has room for them all.
///
/// A small graph gets a force-directed layout. A large graph, or a dense one with a square number of vertices, is
/// placed on a lattice, because forces would only tangle it.
pub fn layout(count: usize, edges: &[(usize, usize)], size: Place, canvas: Place) -> Vec<Place> {
    let side = (count as f32).sqrt().ceil().max(1.0) as usize;
    let lattice: Vec<Place> = (0..count).map(|vertex| [(vertex % side) as f32, (vertex / side) as f32]).collect();
    let is_square = side * side == count && count > 9 && edges.len() >= 3 * count;
    if count > 2 && count <= MOST_RELAXED && !is_square {
        let mut places = lattice.clone();
        // The starting lattice is skewed slightly, so that vertices do not start in a line and stay there.
        for (vertex, place) in places.iter_mut().enumerate() {
            place[1] += (vertex * vertex % 7) as f32 / 9.0;
        }
        relax(&mut places, edges);
        let mut places = fitted(places, size, canvas);
        if separate(&mut places, size, canvas) {
            return places;
        }
    }
    fitted(lattice, size, canvas)
}

/// How many times larger than `room` a canvas must be for a lattice of the boxes to fit.
pub fn crowding(count: usize, size: Place, room: Place) -> f32 {
    let side = (count as f32).sqrt().ceil();
    (0..2).map(|axis| side * (size[axis] + 2.0 * CLEARANCE) / room[axis]).fold(1.0, f32::max)
}

fn margin(size: Place, axis: usize) -> f32 {
    size[axis] / 2.0 + CLEARANCE
}

fn fitted(mut places: Vec<Place>, size: Place, canvas: Place) -> Vec<Place> {
    for axis in 0..2 {
        let least = places.iter().map(|place| place[axis]).fold(f32::MAX, f32::min);
        let most = places.iter().map(|place| place[axis]).fold(f32::MIN, f32::max);
        for place in &mut places {
            let share = if most > least { (place[axis] - least) / (most - least) } else { 0.5 };
            place[axis] = (margin(size, axis) + share * (canvas[axis] - 2.0 * margin(size, axis))).round();
        }
    }
    places
}

/// Pushes overlapping boxes apart, and says whether that left none.
fn separate(places: &mut [Place], size: Place, canvas: Place) -> bool {
    const ROUNDS: usize = 100;
    for _ in 0..ROUNDS {
        let mut is_clear = true;
        for a in 0..places.len() {
            for b in 0..a {
                let overlap = [0, 1].map(|axis| size[axis] + CLEARANCE - (places[a][axis] - places[b][axis]).abs());
                if overlap[0] <= 0.0 || overlap[1] <= 0.0 {
                    continue;
                }
                is_clear = false;
                let axis = usize::from(overlap[1] < overlap[0]);
                let push = (overlap[axis] / 2.0).ceil().copysign(places[a][axis] - places[b][axis]);
                let inside = |at: f32| at.min(canvas[axis] - margin(size, axis)).max(margin(size, axis));
                places[a][axis] = inside(places[a][axis] + push);
                places[b][axis] = inside(places[b][axis] - push);
            }
        }
        if is_clear {
            return true;
        }
    }
    false
}

/// Runs the force-directed layout. Every pair of vertices repels, each edge pulls, and a weak pull to the origin keeps
/// disconnected parts together.
fn relax(places: &mut [Place], edges: &[(usize, usize)]) {
    const ROUNDS: usize = 200;
    let pull = places.len() as f32 / (edges.len().max(places.len())) as f32;
    for round in 0..ROUNDS {
        let mut forces: Vec<Place> = places.iter().map(|place| place.map(|part| -0.1 * part)).collect();
        let mut push = |a: usize, b: usize, strength: &dyn Fn(f32) -> f32| {
            let apart = [0, 1].map(|axis| places[a][axis] - places[b][axis]);
            let scale = strength(length(apart));
            for axis in 0..2 {
                forces[a][axis] += scale * apart[axis];
                forces[b][axis] -= scale * apart[axis];
            }
        };
        for a in 0..places.len() {
            for b in 0..a {
                push(a, b, &|distance| 1.0 / (distance * distance * distance));
            }
        }
        for &(a, b) in edges {
            push(a, b, &|_| -pull);
        }
        let stride = 0.6 * (1.0 - round as f32 / ROUNDS as f32);
        for (place, force) in places.iter_mut().zip(forces) {
            for axis in 0..2 {
                place[axis] += force[axis] * (stride / length(force)).min(0.3);
            }
        }
    }
}

fn length([x, y]: Place) -> f32 {
    (x * x + y * y).sqrt().max(1e-3)
}
