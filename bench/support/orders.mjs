/** 2,000 nested rows, parsed anew as a server's answer would be: about 1 MB on Node's heap. */
export function freshOrders(version) {
  const orders = Array.from({ length: 2000 }, (_, id) => ({
    id,
    note: `Order ${id}, as it stood in version ${version}`,
    customer: { name: `Customer number ${id}`, address: { street: `${id} Long Street`, floor: id % 9 } },
    lines: [1, 2, 3].map((line) => ({ product: `Product ${id} of line ${line}`, count: line + version })),
  }));
  return JSON.parse(JSON.stringify(orders));
}

/** Rows by their ids, as a store keeps its entities. */
export function orderTable(size) {
  return Object.fromEntries(Array.from({ length: size }, (_, id) => [`order-${id}`, { id, total: id / 4 }]));
}
