// What the lessons say, against what the solver does. Each claim quotes its lesson, so that neither
// can change without the other.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

import init, { Session } from "../../pkg/wasm/fondant.js";
import { load, path } from "./source.js";

await init({ module_or_path: readFileSync(path("pkg/wasm/fondant_bg.wasm")) });
const { examples } = await load("examples/index.ts");
const { percent } = await load("ui/chance.ts");
const { wordOf } = await load("ui/glossary.ts");
const { lamplighter } = await load("examples/lamplighter.ts");
const { lessons } = await load("views/lessons/registry.ts");
const { taughtBy, wordsIn } = await load("views/lessons/taught.ts");
const { taskNamed: sourcesOf } = await load("views/lessons/tasks.ts");
const { sceneOf } = await load("views/lessons/lesson.ts");

const sessions = new Map();
const text = (atoms) => atoms.toSorted().join(" ");

/** The run of a scene, with short ways to ask about it. */
function runOf(scene, sources = sourcesOf(scene.example)) {
  const key = JSON.stringify([sources, scene.options]);
  if (!sessions.has(key)) {
    const session = new Session();
    assert.equal(session.open(sources, JSON.stringify(scene.options ?? {}), true), null);
    assert.equal(session.advance(Infinity, Infinity, false), "done");
    sessions.set(key, session);
  }
  const ask = (name, ...args) => sessions.get(key).query(name, args);
  const find = (name, ...args) => {
    for (;;) {
      const { answer, pending } = ask(name, ...args, true);
      if (!pending) return answer;
    }
  };
  const status = ask("status");
  const selected = (atoms) => {
    const found = ask("find_set", { phase: scene.phase ?? "strong", round: 0, atoms }, null);
    return { id: found.set, iteration: found.selected };
  };
  const { iteration = "end" } = scene;
  const named = iteration.selects ?? iteration.before;
  const number = iteration === "end" ? status.iterations : iteration;
  const at = named ? selected(named).iteration - (iteration.before ? 1 : 0) : number;

  const sets = (list, phase = "strong") => {
    const rows = [];
    for (;;) {
      const window = ask("set_list", { list, phase, at, search: "" }, rows.length, 200);
      rows.push(...window.rows.map(({ set }) => set));
      if (rows.length === window.length) break;
    }
    return rows.map((set) => ({ ...set, atoms: set.atoms.items.map(({ name }) => name) }));
  };
  const board = (moves = scene.play?.moves ?? [], more = {}) => {
    const query = { moves, at: moves.length, environment: { kind: "user" }, most_outcomes: 9 };
    return find("board", { search: null, action: null, ...query, ...more });
  };
  return {
    ...{ ask, find, status, at, selected, sets, board },
    names: (list, phase) =>
      sets(list, phase)
        .map(({ atoms }) => text(atoms))
        .toSorted(),
    shaded: () => ask("subset_lattice").subsets.filter(({ covers }) => covers[0].sets[0]?.at <= at),
    /** The figures of the policies that are compared. */
    scores() {
      for (;;) {
        const { answer, pending } = ask("scores");
        if (!pending) return answer.map(({ figures }) => figures);
      }
    },
    /** The turn of an action that the user picks in the scene's state. */
    turn(name, moves) {
      const [id] = board(moves, { search: "" }).choices.actions.items.find((it) => it[1] === name);
      return board(moves, { search: "", action: id }).turn;
    },
  };
}

const regions = ({ outcomes }) => outcomes.map(({ standing }) => standing.region).toSorted();
const ranksOf = ({ instructions }) => instructions.map((i) => `${i.phase} ${i.rank} ${i.action}`);

/** For one step: the runs before and after the answer, and checks of its words. */
function step(lessonId, stepId, check) {
  test(`${lessonId}: ${stepId}`, () => {
    const lesson = lessons.find(({ id }) => id === lessonId);
    const found = lesson.steps.find(({ id }) => id === stepId);
    const words = JSON.stringify([found.title, found.text, found.question, found.edit]);
    check({
      run: runOf(sceneOf(lesson, found, false)),
      after: runOf(sceneOf(lesson, found, true)),
      edit: found.edit,
      right: found.question?.answers.find(({ right }) => right).text,
      says: (phrase) => assert.ok(words.includes(phrase), `the step does not say “${phrase}”`),
    });
  });
}

const same = assert.deepEqual;
const setText = (atoms) => `\`{${atoms.join(" ")}}\``;
const atomsIn = (answer) => text(answer.match(/\([^)]*\)/g));

test("each example is read without a warning, and has the verdict that the menu gives", () => {
  for (const { id, summary } of examples) {
    const run = runOf({ example: id, options: { solution: "best" } });
    same(run.ask("warnings"), [], id);
    same(
      run.status.verdict,
      /^(Cyclic|Weak|Losing)/.exec(summary)?.[1].toLowerCase() ?? "strong",
      id,
    );
  }
});

test("each scene's sets and moves exist, and each question has one right answer", () => {
  for (const lesson of lessons) {
    const questions = lesson.steps.flatMap(({ question }) => question ?? []);
    assert.ok(questions.length > 0, lesson.id);
    for (const { answers } of questions) same(answers.filter(({ right }) => right).length, 1);
    same(new Set(lesson.steps.map(({ id }) => id)).size, lesson.steps.length);
    for (const scene of lesson.steps.flatMap((s) =>
      [true, false].map((a) => sceneOf(lesson, s, a)),
    )) {
      const run = runOf(scene);
      assert.ok(run.at >= 0 && run.at <= run.status.iterations, lesson.id);
      if (scene.selection) assert.ok(run.selected(scene.selection), lesson.id);
      if (scene.play?.moves) same(run.board().steps.length, scene.play.moves.length, lesson.id);
    }
  }
});

test("a new term is in the glossary, and no word of the algorithm comes before its meaning", () => {
  const words =
    `antichain basis covered lattice regress witness candidate pool iteration instruction
    rank phase preimage round key mutex h² W+ best-effort weak losing verdict`.split(/\s+/);
  for (const own of lessons.flatMap(({ steps }) => steps)) {
    const { prompt = "", answers = [] } = own.question ?? own.edit ?? {};
    const before = [...own.text, prompt, ...answers.map(({ text }) => text)];
    const after = [...answers, own.edit ?? []].flatMap(({ feedback }) => feedback ?? []);
    for (const [texts, answered] of [
      [before, false],
      [after, true],
    ]) {
      for (const [, form] of texts.join().matchAll(/\*\*(.+?)\*\*/g)) assert.ok(wordOf(form), form);
      const taught = taughtBy(lessons, own, answered);
      const early = texts
        .flatMap(wordsIn)
        .filter((it) => words.includes(it) && !taught.includes(it));
      same(early, [], own.title);
    }
  }
});

step("outcomes", "swim", ({ run, right }) => {
  same(regions(run.turn("(swim)")), ["losing", "strong"]);
  same(regions(run.turn("(raft)")), ["losing", "strong"]);
  same(regions(run.turn(right.replaceAll("`", ""))), ["strong"]);
});

step("outcomes", "policy", ({ run }) => {
  same([run.board().turn.action, ...regions(run.board().turn)], ["(raft)", "strong", "strong"]);
});

step("antichains", "lattice", ({ run, says }) => {
  same(run.ask("task_summary").facts, 4);
  says(`four facts make ${run.ask("subset_lattice").subsets.length} states`);
  says(`the ${run.shaded().length} that are shaded`);
});

step("antichains", "more-is-safe", ({ run, after }) => {
  const covers = (at) => at.shaded().some(({ atoms }) => text(atoms) === "(book) (teddy)");
  same([covers(run), covers(after)], [false, true]);
});

step("antichains", "count", ({ run, after, right, says }) => {
  same(run.names("antichain"), ["(asleep)", "(teddy)"]);
  says(`cover ${run.shaded().length} states`);
  same(after.names("antichain"), ["(asleep)", "(book) (lamp)", "(teddy)"]);
  same(right, String(after.shaded().length));
});

step("regression", "one-outcome", ({ run, after, right }) => {
  const set = after.sets("instructions").at(-1);
  same([set.action, text(set.atoms)], ["(buy-carrot)", atomsIn(right)]);
  assert.ok(!run.names("instructions").includes(atomsIn(right)), "the answer is not on screen");
});

step("regression", "two-outcomes", ({ run, says }) => {
  const { action, precondition, targets, answer } = run.ask("regression_question", run.at + 1);
  const [first, second] = targets.map(({ adds }) => adds);
  says(`\`${action}\` needs \`${precondition}\`, and adds either \`${first}\` or \`${second}\``);
  same(text(answer), "(coin) (hat) (whistle)");
});

step("subsets", "your-turn", ({ run }) => {
  const { place, sets, answer } = run.ask("removal_question", run.at + 1);
  same([place.at, sets.length, answer.length], [run.status.iterations - 1, 4, 1]);
});

step("regression", "algorithm", ({ run, says }) => {
  const [fired] = run.board().instructions;
  says(`${setText(fired.when)} holds at the start, so the task is ${run.status.verdict}`);
});

step("subsets", "wood", ({ run, after, right }) => {
  same(run.names("antichain"), ["(fire)", "(matches) (wood)"]);
  assert.ok(run.names("pool").includes("(matches)"));
  same(after.names("antichain"), ["(fire)", "(matches)"]);
  same(right, "2");
});

step("subsets", "empty", ({ run, after, right, says }) => {
  same(run.names("antichain"), ["(fire)", "(flint)", "(matches)"]);
  same([right, after.names("antichain")], ["All three", [""]]);
  same(after.sets("antichain")[0].action, "(rummage)");
  says(`all ${after.shaded().length} states`);
});

step("ranks", "instructions", ({ run, says }) => {
  same(ranksOf(run.board()), ["strong 4 (clap)"]);
  says("`(clap)`, with rank 4");
  says("in the order of their selection");
  same(
    run.sets("instructions").map(({ rank }) => rank),
    [0, 1, 2, 3, 4],
  );
  says("one more than its highest witness's");
  for (const strategy of ["auto", "layers"]) {
    const other = runOf({ example: "cat", options: { strategy } });
    for (const { id, rank } of other.sets("instructions")) {
      const { items } = other.ask("set_details", id).regression.terms;
      same(rank, 1 + Math.max(-1, ...items.map(({ witness }) => witness.rank)));
    }
  }
});

step("ranks", "circles", ({ run, after }) => {
  same(ranksOf(run.board()), ["strong 3 (dangle-string)", "strong 4 (clap)"]);
  same(run.turn("(clap)").prospect, { best: "strong", worst: "strong", descends: false });
  const { repeats, steps } = after.board();
  same(
    [repeats, ...steps.map(({ standing }) => standing.region)],
    [1, "strong", "strong", "strong"],
  );
});

step("ranks", "lowest", ({ run, right }) => {
  const { standing, turn } = run.board();
  same(right, `At most ${standing.rank}`);
  same(turn.outcomes.map((outcome) => outcome.standing.rank).toSorted(), [1, 2]);
  same(run.find("explanation").worst.moves.length, 1 + standing.rank);
});

step("weak-and-losing", "weak", ({ run, after, right }) => {
  same([run.status.verdict, after.board().standing.region], ["weak", right.toLowerCase()]);
  assert.ok(
    after.board().steps.every((taken) => taken.by_policy),
    "the agent made no mistake",
  );
});

step("weak-and-losing", "two-phases", ({ run }) => {
  same([run.names("antichain"), run.names("pool")], [["(risen)", "(served)"], []]);
});

step("weak-and-losing", "loop", ({ run }) => {
  const { verdict, lost, won } = run.find("explanation");
  same([verdict, lost.ending], ["weak", { kind: "loop", back_to: 0 }]);
  won.moves.forEach((_, at) =>
    same(run.board(won.moves.slice(0, at), { search: "" }).choices.applicable, 1),
  );
});

step("weak-and-losing", "losing", ({ run }) => {
  same([run.find("explanation").verdict, run.ask("obstacles").goal], ["losing", true]);
  const { phrases } = run.ask("obstacle_trail", null, null).steps[0].ways[0];
  same(text(phrases.slice(1).flatMap(({ name }) => name ?? [])), "(bow) (fiddle)");
  same(phrases.at(-1).words, ", which never hold together");
});

step("best-effort", "good-luck", ({ run, after, says }) => {
  same(ranksOf(run.board()), ["strong 2 (take-bus)", "weak 1 (take-balloon)"]);
  says("The balloon's instruction has rank 1, and the bus's has rank 2");
  same(regions(run.turn("(take-balloon)")), ["losing", "strong"]);
  same([run.status.verdict, after.board().standing.region], ["weak", "losing"]);
});

step("best-effort", "bad-luck", ({ run }) => {
  const [atStart, atFarm] = [run.board([]), run.board()].map(({ instructions }) => instructions[0]);
  same([atFarm.phase, atFarm.action], ["weak", "(ride-donkey)"]);
  assert.ok(atFarm.rank > atStart.rank, "the farm is covered after the start");
});

step("mutexes", "unreachable", ({ run, after }) => {
  const [both, next] = after.sets("instructions").slice(-2);
  same([both.action, both.rank, after.at], ["(sail-through)", 1, run.at + 1]);
  assert.ok(next.atoms.includes("(open top)") && next.atoms.includes("(open bottom)"));
});

test("only the lessons on cyclic policies, odds and writing leave the paper's three verdicts", () => {
  const solutions = (lesson) =>
    lesson.steps.flatMap((s) =>
      [true, false].map((a) => runOf(sceneOf(lesson, s, a)).status.solution),
    );
  const others = lessons.filter((lesson) => solutions(lesson).some((it) => it !== "strong"));
  same(
    others.map(({ id }) => id),
    ["try-again", "rounds", "three-policies", "odds", "writing"],
  );
});

step("try-again", "cyclic", ({ run }) =>
  same([run.status.verdict, run.board().repeats], ["cyclic", 0]),
);

step("try-again", "loop", ({ run, after, says }) => {
  const { won, held } = run.find("explanation");
  says(`"text":"${won.moves.length}"`);
  same(held.moves.length - held.ending.back_to, 2);
  const [{ chance, cost }] = after.scores();
  says(`wins ${percent(chance)} of its plays, in ${cost} steps on average`);
});

step("try-again", "unfair", ({ run, right }) => {
  same(run.status.verdict, right.toLowerCase());
  same(run.find("explanation").risk, { kind: "unfair", actions: ["(grab_unfair_)"] });
});

const roundEnd = (run) => {
  const { round, lost, loses_initial } = run.ask("story", run.at).round_end;
  const losses = lost.items.map(
    ({ set, cause }) => `${set.atoms.items[0].name} ${set.action} ${cause.kind}`,
  );
  return [round, losses, loses_initial];
};

step("rounds", "weak-region", ({ run }) => {
  same(run.names("antichain", "weak"), ["(kite)", "(on-bough)", "(on-lawn)", "(on-twig)"]);
  same(run.names("antichain", "cyclic"), []);
});

step("rounds", "first-round", ({ run, after }) => {
  same(run.names("antichain", "cyclic"), ["(kite)", "(on-bough)", "(on-lawn)"]);
  same(
    run.ask("story", run.at).choice.regression.terms.items.map(({ progress }) => progress),
    [true, false],
  );
  same(roundEnd(after), [1, ["(on-twig) (lunge) leaves"], false]);
});

step("rounds", "second-round", ({ run }) => {
  same(roundEnd(run), [2, ["(on-lawn) (climb) leaves"], true]);
  same([run.status.verdict, run.names("instructions", "cyclic")], ["weak", []]);
});

step("rounds", "last-round", ({ run }) => {
  same(roundEnd(run), [3, [], false]);
  same(run.names("instructions", "cyclic"), ["(kite)", "(on-bough)"]);
});

step("three-policies", "adversary", ({ run, after }) => {
  same([run.status.verdict, run.board().turn.action], ["weak", "(vault)"]);
  const [own, , other] = after.scores();
  same([own.chance, other.chance], [0.5, 1]);
});

step("three-policies", "chance", ({ run }) => {
  const { steps, turn } = run.board();
  same([steps[0].by_policy, turn.action], [true, "(knock)"]);
});

step("three-policies", "best", ({ run }) => {
  const { action, outcomes } = run.board().turn;
  const inYard = outcomes.find(({ standing }) => standing.region === "strong").step;
  same([action, run.board([inYard]).turn.action], ["(ring-bell)", "(go-round)"]);
});

step("odds", "many", ({ run, after, says }) => {
  const graph = run.ask("state_graph", false);
  let regions;
  while (!regions) regions = runOf({ example: "frozen-lake" }).ask("state_regions", false);
  same([graph.states.length, regions.filter((it) => it === "weak").length], [16, 11]);
  const [own, , other] = after.scores();
  says(`It wins ${percent(own.chance)}, and another wins ${percent(other.chance)}.`);
});

step("odds", "choose", ({ after, says }) => {
  const { steps, turn } = after.board();
  same([steps[0].by_policy, turn.action], [true, "(west y3 x1)"]);
  const actions = [turn.id, after.turn("(south y3 x1)").id];
  let forecast;
  while (!forecast) forecast = after.ask("forecast", [steps[0].step], actions);
  const [west, south] = forecast.actions.map(({ least }) => percent(least));
  says(`That wins ${west}, and south ${south}.`);
  says(`so it wins ${south}.`);
});

step("odds", "order", ({ run, says }) => {
  const { chance, cost, cost_bound } = run.ask("worth").figures;
  assert.ok(Math.abs(chance - 14 / 17) < 1e-9 && cost === cost_bound);
  says(`takes ${cost.toFixed(1)} steps on average`);
  says(`where ${run.find("explanation").won.moves.length} would do with luck`);
});

function verdictAfter(example, change) {
  const [{ name, text }] = sourcesOf(example);
  const run = runOf({ options: { solution: "best" } }, [{ name, text: change(text) }]);
  same(run.ask("warnings"), []);
  return run.status.verdict;
}

step("writing", "oneof", ({ run, edit }) => {
  const [, , from, , to] = edit.prompt.split("`").slice(1);
  const change = (text) => text.replace(`   ${from}`, `   ${to}`);
  same([run.status.verdict, verdictAfter("coin-sure", change)], ["strong", edit.verdict]);
});

step("writing", "again", ({ run, after, right }) =>
  same([run.status.verdict, after.status.verdict], ["weak", right.toLowerCase()]),
);

step("writing", "force", ({ run, edit }) =>
  same([run.status.verdict, verdictAfter("coin", (text) => text)], ["weak", edit.verdict]),
);

step("temporal", "memory", ({ run, after, right }) => {
  const [start, again] = [run.board([]), after.board()];
  same([start.turn.action, `\`${again.turn.action}\``], ["(walk hall cellar)", right]);
  same([again.goal.same_facts, again.repeats], [0, null]);
});

step("temporal", "automaton", ({ run, says }) => {
  const { goal, steps } = run.board();
  assert.ok(goal.may_stop && steps.every((taken) => taken.by_policy));
  says(`Each of its ${run.ask("automaton", [], 0).state_count} states`);
});

step("temporal", "rule", ({ run, after, right }) => {
  const { goal, standing, state } = after.board();
  same([run.status.verdict, standing.region, goal.status], ["weak", right.toLowerCase(), "broken"]);
  same(text(state.facts.map(({ name }) => name)), "(in landing)");
  const plain = examples
    .find(({ id }) => id === "snack")
    .sources.filter(({ name }) => name !== "goal.ltlf");
  same(runOf({}, plain).status.verdict, "strong");
});

step("temporal", "best-effort", ({ run, says }) => {
  const { standing, turn, steps } = run.board();
  same([standing.region, steps[0].by_policy], ["strong", true]);
  says(`the policy plays \`${turn.action}\``);
  same(regions(run.turn("(slide-down-banister)")), ["losing", "strong"]);
});

step("mutexes", "pruned", ({ run, says }) => {
  const switches = { structural_mutexes: false, h2: false };
  const { status } = runOf({ example: "canal", options: { strategy: "paper", switches } });
  says(`${run.status.iterations} iterations instead of ${status.iterations}`);
  same(run.status.verdict, status.verdict);
  assert.ok(!run.names("pool").some((set) => set.includes("(open bottom) (open top)")));
});

step("mutexes", "found", ({ run, says }) => {
  const { subsets } = run.ask("subset_lattice");
  says(`${subsets.filter(({ mutex }) => mutex).length} of the lattice's ${subsets.length} sets`);
});

step("order", "breadth", ({ run, says }) => says(`takes ${run.status.iterations} iterations`));
step("order", "aim", ({ after, says }) => says(`It takes ${after.status.iterations}:`));
step("order", "no-best-key", ({ run, says }) => says(`takes ${run.status.iterations} iterations`));

step("scale", "fog", ({ run, says }) => {
  says(`This one has ${run.sets("instructions").filter(({ action }) => action).length},`);
  assert.ok(3n ** 100n > 10n ** 47n);
  // In a small town, the policy's plays can be listed: each square triples the ways to end.
  const small = runOf({ options: { strategy: "paper" } }, lamplighter(2));
  const towns = (moves) => {
    const { turn, state } = small.board(moves);
    if (turn) return turn.outcomes.flatMap((outcome) => towns([...moves, outcome.step]));
    return [text(state.facts.map(({ name }) => name).filter((name) => name.startsWith("(lit")))];
  };
  same(new Set(towns([])).size, 3 ** 2);
});

step("scale", "relevance", ({ run, says }) => {
  const most = Math.max(...run.sets("instructions").map(({ atoms }) => atoms.length));
  says(`more than ${["two", "three", "four", "five"][most - 2]} atoms`);
});

step("scale", "worst-case", ({ run, says }) => {
  says(`home in ${run.find("explanation").worst.moves.length} steps`);
});
