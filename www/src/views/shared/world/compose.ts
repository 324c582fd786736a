// Puts the panels of one scene together: the ground, then towers, then cards, with lamps above.

import { enclose, rectangle } from "../../../draw/geometry";
import type { WorldMark, WorldScene } from "../../../engine";
import { cardsPanel, lampsPanel } from "./cards";
import { type Ground, groundPanel } from "./ground";
import { emptyPanel, groupBy, isAsked, isGoal, type Panel } from "./parts";
import type { Placement } from "./placement";
import { towersPanel } from "./towers";

const GAP = 40;
const LEAST_WIDTH = 440;

export interface Showing {
  scene: WorldScene;
  /** Of a set, what it does not ask for is faint. */
  kind: "state" | "set";
  /** Places to shade, and the class that has their colour. */
  shaded?: { places: readonly number[]; look: string };
}

export interface Composed extends Panel {
  /** How many cards and blocks found no room. */
  leftOut: number;
}

export function compose(
  world: Placement,
  ground: Ground,
  { scene, kind, shaded }: Showing,
): Composed {
  const { plan } = world;
  const { marks } = scene;
  const whole = emptyPanel();
  const add = (panel: Panel): void => {
    for (const part of ["boxes", "nodes", "chips", "glyphs", "captions", "floors"] as const) {
      Object.assign(whole, { [part]: [...whole[part], ...panel[part]] });
    }
  };
  const taken = (): ReturnType<typeof rectangle> => rectangle(enclose(whole.boxes));
  const right = (): number => (whole.boxes.length > 0 ? taken().x + taken().width + GAP : 0);
  const lookOf = (own: WorldMark[]): string =>
    kind === "state" ? "" : own.some(isAsked) ? "asked" : "unasked";

  const tinted = new Set(shaded?.places);
  const placeLook = (place: number, own: WorldMark[]): string =>
    `${lookOf(own)} ${tinted.has(place) ? `shaded ${shaded?.look}` : ""}`;
  add(groundPanel(world, ground, marks, placeLook));

  const carded = marks.filter(({ role }) => role === "card");
  const y = taken().y + taken().height - 30;
  let leftOut = 0;
  for (const ofGoal of [false, true]) {
    const own = marks.filter((mark) => isGoal(mark) === ofGoal);
    const where = { corner: { x: right(), y }, caption: ofGoal ? "goal" : kind, all: !ofGoal };
    const { panel, misfits } = towersPanel(plan, own, where, ofGoal ? () => "goal" : lookOf);
    add(panel);
    if (!ofGoal) leftOut = plan.blocks.length - panel.nodes.length;
    for (const mark of misfits) {
      const [card = "", lower = ""] = mark.blocks.map((block) => plan.blocks[block]);
      carded.push({ ...mark, card, text: `${mark.text} ${lower}`.trim() });
    }
  }

  const cards = groupBy(carded, ({ card }) => card ?? "");
  if (whole.boxes.length === 0) {
    for (const name of plan.cards) cards.set(name, cards.get(name) ?? []);
  }
  const height = whole.boxes.length > 0 ? taken().height : null;
  const dealt = cardsPanel(cards, { x: right(), y: taken().y }, height, lookOf);
  add(dealt);
  const corner = { x: taken().x, y: taken().y - 10 };
  add(lampsPanel(marks, corner, Math.max(taken().width, LEAST_WIDTH), kind === "set"));
  return { ...whole, leftOut: leftOut + cards.size - dealt.nodes.length };
}
