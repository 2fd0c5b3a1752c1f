//! Puzzles from other programs that could be misread. Each is read as its own program reads it, or the reader says why not.

use crate::sites::rules_of;
use crate::support::{assert_refused, problem};

#[test]
fn an_iss_shape_may_be_restated() {
    for shape in ["6x6~1-6", "6x6~6"] {
        assert_eq!(problem(format!(".Shape~{shape}.X~R2C1~R2C2")).puzzle(), problem(".Shape~6x6.X~R2C1~R2C2").puzzle());
    }
    let jigsaw = |shape: &str| format!(".Shape~4x4.NoBoxes.Jigsaw~{shape}aabbacbbacddccdd");
    assert_eq!(problem(jigsaw("4x4~")).puzzle(), problem(jigsaw("")).puzzle());
    assert_eq!(rules_of(jigsaw("4x4~")), "regions:");
    assert_refused(jigsaw("6x6~"), None, "expected the shape of the grid, 4x4");
    assert_refused(".Shape~6x6~1-7", None, "with its usual digits");
}
