// The bundled scenarios by topic, in the order in which a course meets them.

/** @import { Entry } from "../engine/protocol.js" */

/** @type {[string, string][]} */
const TOPICS = [
  [
    "Paging without coins",
    "det_lower_bound textbook_trace by_hand lifo_killer lfu_killer belady_anomaly resource_augmentation",
  ],
  [
    "Paging with coins",
    "rand_lower_bound marking_worst_case random_killer three_adversaries three_adversaries_worst",
  ],
  [
    "Locality of reference",
    "locality matrix_trace access_path access_cycle markov_lpr diffuse diffuse_worst",
  ],
  ["Ski rental", "ski_lower_bound ski_coins"],
  ["Servers", "servers_greedy_killer servers_lower_bound servers_line"],
  ["Routing", "routing_greedy_killer routing_log_lower_bound"],
  [
    "Write your own",
    "script_oblivious script_adaptive_offline script_adaptive_online script_player",
  ],
];

/**
 * Each topic with its scenarios. One that is not listed above joins the topic whose scenarios begin
 * with the same word, or else comes last.
 * @param {Entry[]} entries
 */
export function byTopic(entries) {
  const firstWord = (/** @type {string} */ name) => name.split("_")[0];
  const topics = TOPICS.map(([topic, names]) => ({ topic, names: names.split(" ") }));
  const others = { topic: "More", names: /** @type {string[]} */ ([]) };
  for (const { name } of entries) {
    if (topics.some(({ names }) => names.includes(name))) continue;
    const akin = topics.find(({ names }) => names.some((it) => firstWord(it) === firstWord(name)));
    (akin ?? others).names.push(name);
  }
  return [...topics, others].map(({ topic, names }) => ({
    topic,
    entries: names.flatMap((name) => entries.filter((entry) => entry.name === name)),
  }));
}
