// Tests a chip through a johnny-five board of your own, which stays yours afterwards. Give the port as the argument.
import five from "johnny-five";
import { openBench } from "segbench";
import { SerialPort } from "serialport";

// In a clone, a plain `new five.Board()` finds the port too. In another project johnny-five needs serialport 8 for that,
// which no longer builds everywhere, so it is handed an open port.
const port = new SerialPort({ path: process.argv[2], baudRate: 57_600 });
const board = new five.Board({ port, repl: false, debug: false, timeout: 120_000 });

// `openBench` waits until the board is ready. From Node 26.4 on, that is many times quicker than waiting for it here.
const bench = await openBench({ board });
const { verdict, cycles } = await bench.run({ vectors: [8, 1, 6, 10] });
await bench.close();
console.log(verdict, cycles);
process.exit(); // johnny-five keeps timers of its own running
