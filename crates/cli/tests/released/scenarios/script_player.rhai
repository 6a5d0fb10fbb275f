// Least recently used. `this.order` has the cached pages, the least recently used first.
fn init(game) {
    this.order = [];
}

// Called on a fault when the cache is full. Returns the page to evict.
fn evict(game, page) {
    this.order.shift()
}

// Called after every request.
fn on_request(game, page, hit) {
    if hit {
        this.order.remove(this.order.index_of(page));
    }
    this.order.push(page);
}
