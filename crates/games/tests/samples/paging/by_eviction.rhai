// Page 3. Then page 1 if the player has evicted it, and otherwise three new pages.
fn request(game) {
    if game.round == 1 { return 3; }
    if game.round == 2 { this.kept = game.holds(1); }
    if this.kept && game.round < 5 { game.round + 2 } else if game.round == 2 { 1 }
}
