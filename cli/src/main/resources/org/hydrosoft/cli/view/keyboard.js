// The page's keys.

const TURN = Math.PI / 24;
const ZOOM = 1.15;
const LEAP = 10;

/** Whether the focused control has its own use for a key. */
function belongsToControl({ target, key }) {
  if (target instanceof HTMLSelectElement) return true;
  return key === " " && Boolean(target.matches?.("button, summary, [type=checkbox]"));
}

export function listenToKeys(player, viewport) {
  const actions = new Map(
    Object.entries({
      " ": () => player.toggle(),
      arrowleft: ({ shiftKey }) => player.advance(shiftKey ? -LEAP : -1),
      arrowright: ({ shiftKey }) => player.advance(shiftKey ? LEAP : 1),
      home: () => player.seek(0),
      end: () => player.seek(player.lastStep),
      a: () => viewport?.move({ turn: -TURN }),
      d: () => viewport?.move({ turn: TURN }),
      w: () => viewport?.move({ raise: TURN }),
      s: () => viewport?.move({ raise: -TURN }),
      "+": () => viewport?.move({ scale: 1 / ZOOM }),
      "=": () => viewport?.move({ scale: 1 / ZOOM }),
      "-": () => viewport?.move({ scale: ZOOM }),
      r: () => viewport?.reset(),
    }),
  );
  document.addEventListener("keydown", (event) => {
    const action = actions.get(event.key.toLowerCase());
    if (!action || event.ctrlKey || event.metaKey || event.altKey || belongsToControl(event)) return;
    event.preventDefault();
    action(event);
  });
}
