/** Adds `item` to the group under `key`. `Map.groupBy` would not do, as Node 20 lacks it. */
export function addTo<Key, Item>(groups: Map<Key, Item[]>, key: Key, item: Item): void {
  const group = groups.get(key);
  if (group) group.push(item);
  else groups.set(key, [item]);
}
