// Double coverage.
fn serve(game, point) {
    let target = game.position(point);
    let at = game.positions;
    let right = at.filter(|position| position < target).len();
    if right == 0 {
        at[0] = target;
    } else if right == game.k {
        at[right - 1] = target;
    } else {
        let step = min(target - at[right - 1], at[right] - target);
        at[right - 1] += step;
        at[right] -= step;
    }
    at
}
