import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Lanes } from '../../../src/http/qos/lanes.js';
import { QUANTUM_BYTES } from '../../../src/http/qos/round-robin.js';

const SEEDED = { seed: 8639, numRuns: 300 };

/** Flows with queues of whole messages, keyed by their index. */
function modelOf(priorities) {
  const order = new Lanes();
  let turns = 0;
  const flows = priorities.map((priority, index) => ({
    index,
    priority: priority && { key: `${index}`, weight: priority.weight ?? 16, parent: priority.parent?.toString() },
    queue: [],
    sent: 0,
    get nextTurn() {
      return this.queue[0]?.turn;
    },
  }));
  for (const flow of flows) order.add(flow);

  function put(flow, bytes) {
    flow.queue.push({ bytes, turn: turns++ });
    order.wake(flow);
  }

  /** Sends one message, and gives its flow. */
  function step(afterTaking = () => {}) {
    const grant = order.next();
    if (grant === undefined) return undefined;
    const { flow } = grant;
    const { bytes } = flow.queue.shift();
    flow.sent += bytes;
    order.spend(grant, bytes);
    afterTaking(flow);
    if (flow.queue.length === 0) order.rest(flow);
    return flow;
  }
  return { order, flows, put, step };
}

test('saturated flows share bytes by weight, whatever the length of their messages', () => {
  const flow = fc.record({ weight: fc.integer({ min: 1, max: 255 }), bytes: fc.integer({ min: 200, max: 200_000 }) });
  const property = fc.property(fc.array(flow, { minLength: 2, maxLength: 6 }), (terms) => {
    const { flows, put, step } = modelOf(terms);
    const refill = (each) => put(each, terms[each.index].bytes);
    flows.forEach(refill);
    for (let count = 0; count < 2000; count += 1) step(refill);
    // Each flow is within one message and one round of the same number of rounds.
    const heaviest = Math.max(...terms.map(({ weight }) => weight));
    const roundsOf = (index, bytes) => (bytes * heaviest) / terms[index].weight / QUANTUM_BYTES;
    const atLeast = Math.max(...flows.map(({ index, sent }) => roundsOf(index, sent - terms[index].bytes)));
    const atMost = Math.min(...flows.map(({ index, sent }) => roundsOf(index, sent)));
    expect(atLeast - atMost).toBeLessThanOrEqual(2);
  });
  fc.assert(property, SEEDED);
});

test('under any dependencies, all is sent, none before a waiting ancestor, and a cycle oldest first', () => {
  const COUNT = 6;
  const index = fc.nat(COUNT - 1);
  const priority = fc.record({
    weight: fc.integer({ min: 1, max: 255 }),
    parent: fc.option(fc.nat(COUNT), { nil: undefined }),
  });
  const deed = fc.oneof(
    { weight: 6, arbitrary: fc.tuple(fc.constant('put'), index, fc.integer({ min: 1, max: 30_000 })) },
    { weight: 4, arbitrary: fc.tuple(fc.constant('step')) },
    { weight: 1, arbitrary: fc.tuple(fc.constantFrom('comeOrGo', 'parkOrNot'), index) },
  );
  const priorities = fc.array(priority, { minLength: COUNT, maxLength: COUNT });
  const property = fc.property(priorities, fc.array(deed, { maxLength: 150, size: 'max' }), (terms, deeds) => {
    const { order, flows, put, step } = modelOf(terms);
    const [absent, parked] = [new Set(), new Set()];
    const isWaiting = (flow) => flow.queue.length > 0 && !absent.has(flow) && !parked.has(flow);
    const follow = (flow) => (isWaiting(flow) ? order.wake(flow) : order.rest(flow));

    function mayGo(flow) {
      const ancestors = new Set();
      const parentOf = (child) => flows[terms[child.index].parent];
      for (let at = parentOf(flow); at && !absent.has(at) && !ancestors.has(at); at = parentOf(at)) ancestors.add(at);
      const isInCycle = ancestors.delete(flow);
      return [...ancestors].filter(isWaiting).every((other) => isInCycle && other.nextTurn > flow.nextTurn);
    }

    const actions = {
      put(flow, bytes) {
        put(flow, bytes);
        follow(flow);
      },
      step() {
        const waiting = flows.filter(isWaiting);
        const allowed = waiting.filter(mayGo);
        const served = step();
        expect(waiting.length === 0 ? served === undefined : allowed.includes(served)).toBe(true);
      },
      comeOrGo(flow) {
        if (absent.delete(flow)) order.add(flow);
        else if (absent.add(flow)) order.remove(flow);
        follow(flow);
      },
      parkOrNot(flow) {
        if (!parked.delete(flow)) parked.add(flow);
        follow(flow);
      },
    };
    for (const [name, at, bytes] of deeds) actions[name](flows[at], bytes);
    while (flows.some(isWaiting)) actions.step();
    expect(order.waitingCount).toBe(0);
  });
  fc.assert(property, SEEDED);
});

test('a dependant meets unrelated flows with its own weight', () => {
  const { flows, put, step } = modelOf([{ weight: 1 }, { weight: 30, parent: 0 }, { weight: 10 }]);
  for (const flow of flows.slice(1)) put(flow, 100);
  for (let count = 0; count < 40_000; count += 1) step((flow) => put(flow, 100));
  expect(flows.map(({ sent }) => Math.round(sent / 100_000))).toEqual([0, 30, 10]);
});

test.each([
  [1, 1],
  [1, 50],
  [20, 1],
])('%i replies have half of the bytes beside %i saturated feeds', (replies, feeds) => {
  const { flows, put, step } = modelOf([...Array(replies).fill(undefined), ...Array(feeds).fill({ weight: 255 })]);
  for (const flow of flows) put(flow, 1000);
  for (let count = 0; count < 20_000; count += 1) step((flow) => put(flow, 1000));
  for (const { sent } of flows.slice(0, replies)) expect((sent * replies) / 20e6).toBeCloseTo(0.5, 1);
});

test.each([1, 40])('%i overdue dependants all move on, and leave a light parent seven eighths', (dependants) => {
  const { flows, put, step } = modelOf([{ weight: 1 }, ...Array(dependants).fill({ weight: 255, parent: 0 })]);
  const [parent, ...held] = flows;
  const run = () => {
    for (let count = 0; count < 8000; count += 1) step((flow) => put(flow, 1000));
  };
  for (const flow of flows) put(flow, 1000);
  run();
  expect(parent.sent).toBe(8e6);
  for (const flow of held) put(Object.assign(flow, { isOverdue: true }), 1000);
  run();
  expect(parent.sent / 1e6).toBeCloseTo(8 + 7, 0);
  for (const { sent } of held) expect((sent * dependants) / 1e6).toBeCloseTo(1, 0);
  for (const flow of held) flow.isOverdue = false;
  const before = parent.sent;
  run();
  expect(parent.sent - before).toBe(8e6);
});

test('a flow that runs dry and wakes after each message gains nothing by it', () => {
  const { flows, put, step } = modelOf([{ weight: 64 }, { weight: 192 }]);
  for (let count = 0; count < 40_000; count += 1) {
    if (flows[0].queue.length === 0) put(flows[0], 100);
    while (flows[1].queue.length < 2) put(flows[1], 100);
    step();
  }
  expect(flows[1].sent / flows[0].sent).toBeCloseTo(3, 1);
});

test('a rare message goes ahead of a long round', () => {
  const { flows, put, step } = modelOf(Array(50).fill({}));
  const [rare, ...busy] = flows;
  put(rare, 100);
  step();
  for (const flow of [...busy, ...busy]) put(flow, QUANTUM_BYTES);
  step();
  put(rare, 100);
  expect(step()).toBe(rare);
});

test.each(['idle', 'held back'])('a thousand flows that are %s are not looked at for each decision', (kind) => {
  const { flows, put, step } = modelOf([{}, {}, ...Array(1000).fill({ parent: 0 })]);
  for (const flow of kind === 'idle' ? flows.slice(0, 2) : flows) put(flow, 1000);
  const run = () => {
    for (let count = 0; count < 100; count += 1) step((flow) => put(flow, 1000));
  };
  run();
  let looks = 0;
  for (const flow of flows.slice(2)) {
    const { priority } = flow;
    Object.defineProperty(flow, 'priority', { get: () => ++looks && priority });
  }
  run();
  expect(looks).toBe(0);
});
