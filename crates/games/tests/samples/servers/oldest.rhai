// Sends the server whose point was requested longest ago.
fn init(game) { this.order = game.servers; }

fn serve(game, point) { this.order.remove(0) }

fn on_request(game, point, hit) {
    if hit { this.order.remove(this.order.index_of(point)); }
    this.order.push(point);
}
