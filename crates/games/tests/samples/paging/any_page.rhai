fn evict(game, page) { game.pick(game.cache) }
