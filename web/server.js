// Serves dist/ on the loopback address. Usage: node server.js [PORT]
import { context } from 'esbuild';

const server = await context({ logLevel: 'error' });
const port = process.argv[2] === undefined ? undefined : Number(process.argv[2]);
const served = await server.serve({ servedir: `${import.meta.dirname}/dist`, host: '127.0.0.1', port });
console.log(`The playground is at http://127.0.0.1:${served.port}/`);
