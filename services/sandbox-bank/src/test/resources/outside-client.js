// Takes one step with the npm package ebics-client, and prints what the bank said.
"use strict";

const zlib = require("node:zlib");
const { Client, Orders, fsKeysStorage } = require("ebics-client");

// The package warns about a key file with no IV, but cannot read one that has an IV. Its warnings would mix with the answer.
console.warn = () => {};

const [url, hostId, partnerId, userId, bankTime, step, file] = process.argv.slice(2);

// Other tests move the bank's clock ahead, and the bank refuses a message from another time.
globalThis.Date = class extends Date {
  constructor(...given) {
    super(...(given.length > 0 ? given : [bankTime]));
  }
};

const client = new Client({ url, hostId, partnerId, userId, passphrase: "test", keyStorage: fsKeysStorage(`${userId}.keys`) });

/** Gives the first file of a zip, whose data follows a header of 30 bytes, its name and its extra field. */
function firstOf(zip) {
  return zlib.inflateRawSync(zip.subarray(30 + zip.readUInt16LE(26) + zip.readUInt16LE(28))).toString();
}

async function run() {
  if (step === "send-keys") {
    const ini = await client.send(Orders.INI);
    const hia = await client.send(Orders.HIA);
    return `${ini.technicalCode} ${hia.technicalCode}`;
  }
  await client.setBankKeys((await client.send(Orders.HPB)).bankKeys);
  if (step === "upload") {
    const [, orderId] = await client.send(Orders.CCT(file));
    return orderId;
  }
  const answer = await client.send(Orders.C53());
  return answer.businessCode === "000000" ? firstOf(answer.orderData) : answer.businessCode;
}

run().then(console.log);
