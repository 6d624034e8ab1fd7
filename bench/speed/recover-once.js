// Runs a site's recovery job in a process of its own, and prints the time and the peak memory.
import { openSite } from '../../dist/engine.js';

const site = openSite(process.argv[2]);
const job = site.get('ADABAS.DB001.RECOVER');
const start = performance.now();
const { exitCode, output } = site.run(job);
const seconds = (performance.now() - start) / 1000;
site.close();
if (exitCode !== 0) throw new Error(output.slice(-3000));
console.log(JSON.stringify({ seconds, megabytes: process.resourceUsage().maxRSS / 1024 }));
