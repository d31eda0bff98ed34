/**
 * serialport 13's native code calls back into JavaScript without running the promise queue afterwards, on every system.
 * Before 26.4, Node ran that queue on each lap of its event loop anyway. Since then, bytes that have arrived wait for
 * the next timer (serialport/node-serialport#3148).
 */

/**
 * Has Node run the promise queue on every lap of its event loop, until the returned function is called. An immediate
 * that is not referenced runs whenever something else wakes the loop, and never wakes it, so waiting costs no CPU.
 * A timer would cost some, and on Windows it would be up to 16 ms late.
 */
export function keepPromisesRunning(): () => void {
  let immediate: NodeJS.Immediate;
  const awaitNextLap = (): void => {
    immediate = setImmediate(awaitNextLap).unref();
  };
  awaitNextLap();
  return () => clearImmediate(immediate);
}
