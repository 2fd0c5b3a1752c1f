//! Where to draw the vertices of a small graph.

/// Places in the unit square. Sparse graphs relax under springs; dense ones, which would only knot, lie in a lattice.
pub fn layout(count: usize, edges: &[(usize, usize)]) -> Vec<[f32; 2]> {
    let side = (count as f32).sqrt().ceil().max(1.0) as usize;
    let mut places: Vec<[f32; 2]> = (0..count).map(|vertex| [(vertex % side) as f32, (vertex / side) as f32]).collect();
    let is_square = side * side == count && count > 9;
    if count > 2 && count <= 60 && !(is_square && edges.len() >= 3 * count) {
        // A slight skew, so that no three vertices start in a line and stay there.
        places.iter_mut().enumerate().for_each(|(vertex, place)| place[1] += (vertex * vertex % 7) as f32 / 9.0);
        relax(&mut places, edges);
    }
    for axis in 0..2 {
        let (least, most) = places
            .iter()
            .fold((f32::MAX, f32::MIN), |(least, most), place| (least.min(place[axis]), most.max(place[axis])));
        places
            .iter_mut()
            .for_each(|place| place[axis] = if most > least { (place[axis] - least) / (most - least) } else { 0.5 });
    }
    places
}

/// Every pair repels, each edge pulls, and a weak pull to the origin keeps separate parts together.
fn relax(places: &mut [[f32; 2]], edges: &[(usize, usize)]) {
    const ROUNDS: usize = 200;
    let pull = places.len() as f32 / (edges.len().max(places.len())) as f32;
    for round in 0..ROUNDS {
        let mut forces: Vec<[f32; 2]> = places.iter().map(|place| place.map(|part| -0.1 * part)).collect();
        let mut push = |a: usize, b: usize, strength: &dyn Fn(f32) -> f32| {
            let apart = [0, 1].map(|axis| places[a][axis] - places[b][axis]);
            let scale = strength(length(apart));
            for axis in 0..2 {
                forces[a][axis] += scale * apart[axis];
                forces[b][axis] -= scale * apart[axis];
            }
        };
        (0..places.len())
            .for_each(|a| (0..a).for_each(|b| push(a, b, &|distance| 1.0 / (distance * distance * distance))));
        edges.iter().for_each(|&(a, b)| push(a, b, &|_| -pull));
        let stride = 0.6 * (1.0 - round as f32 / ROUNDS as f32);
        for (place, force) in places.iter_mut().zip(forces) {
            (0..2).for_each(|axis| place[axis] += force[axis] * (stride / length(force)).min(0.3));
        }
    }
}

fn length([x, y]: [f32; 2]) -> f32 {
    (x * x + y * y).sqrt().max(1e-3)
}
