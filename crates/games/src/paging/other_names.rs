//! Names from the textbooks and the literature that the catalogue does not use.

use nemesis_scenarios::vocabulary::Meaning;
use nemesis_scenarios::vocabulary::Meaning::{Absent, Same};

pub(super) const PLAYERS: &[(&[&str], Meaning)] = &[
    (&["LeastRecentlyUsed"], Same("Lru")),
    (&["MostRecentlyUsed"], Same("Mru")),
    (&["FirstInFirstOut", "Fcfs"], Same("Fifo")),
    (&["LastInFirstOut"], Same("Lifo")),
    (&["LeastFrequentlyUsed", "PerfectLfu"], Same("Lfu")),
    (&["MostFrequentlyUsed"], Same("Mfu")),
    (&["FlushWhenFull"], Same("Fwf")),
    (&["SecondChance", "Sc"], Same("Clock")),
    (&["Rand", "RandomReplacement"], Same("Random")),
    (&["Mark", "Marker", "RandomMarking", "RandomizedMarking", "Rma"], Same("Marking")),
    (&["OnlineMin"], Same("Equitable")),
    (&["TreePlru"], Same("Plru")),
    (&["AdaptiveReplacement", "AdaptiveReplacementCache"], Same("Arc")),
    (
        &["Nru", "NotRecentlyUsed", "EnhancedSecondChance", "EnhancedClock", "WsClock"],
        Absent("it needs to know which requests are writes, and here a request is only a page"),
    ),
    (
        &["Nfu", "NotFrequentlyUsed", "Aging", "Ageing", "AdditionalReferenceBits"],
        Absent(
            "it reads reference bits at each tick of a timer, and this game has none; a \
             `Script(\"mine.rhai\")` can tick every few requests",
        ),
    ),
    (
        &["WorkingSet", "Ws", "Pff", "PageFaultFrequency"],
        Absent("it changes the size of the cache, and here k is fixed"),
    ),
    (
        &["PseudoLru"],
        Absent(
            "several rules go by that name: `Plru` has a tree of bits, and `OneBitLru` a bit for each page",
        ),
    ),
    (
        &[
            "LruK",
            "Lru2",
            "Slru",
            "TwoQ",
            "2Q",
            "Lirs",
            "Car",
            "Cart",
            "ClockPro",
            "GClock",
            "Mq",
            "Lrfu",
            "LfuDa",
            "TinyLfu",
            "WTinyLfu",
            "S3Fifo",
            "Nmru",
            "BitPlru",
            "Rrip",
            "Srrip",
            "Drrip",
            "GreedyDual",
            "Landlord",
            "Partition",
        ],
        Absent(
            "it is an algorithm of its own, which can be written as a `Script(\"mine.rhai\")`; \
             `nemesis list` shows every player",
        ),
    ),
];
