const start = process.hrtime.bigint();
await import(process.argv[2]);
const end = process.hrtime.bigint();
console.log(Number(end - start) / 1e6);
