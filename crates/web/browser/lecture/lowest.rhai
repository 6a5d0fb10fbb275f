fn evict(game, page) {
    game.cache[0]
}
