// npm's canopen as the master of a running bench, over socketcand. test_master.py starts it.
// usage: node master.js PORT TASK [ARGUMENT...]
"use strict";

const assert = require("node:assert/strict");
const { once } = require("node:events");
const net = require("node:net");
const { Device, DataType, Eds, LssMode, NmtState } = require("canopen");

const NODE = 5;
const PATIENCE_MS = 60000;

/** Joins the bus. `settled()` resolves once the bench has answered all that was sent before. */
async function connect(port) {
  const socket = net.connect({ host: "127.0.0.1", port, noDelay: true });
  const master = new Device({ id: 1, enableLss: true });
  const awaitingEcho = [];
  let unread = "";
  for (const request of ["< open can0 >", "< rawmode >", "< echo >"]) {
    await once(socket, "data");
    socket.write(request);
  }
  socket.on("data", text => {
    const messages = (unread + text).split(">");
    unread = messages.pop();
    for (const [, kind, id, , data] of messages.map(message => message.trim().split(" "))) {
      if (kind === "frame") master.receive({ id: parseInt(id, 16), data: Buffer.from(data || "", "hex") });
      else if (kind === "echo") awaitingEcho.shift()();
    }
  });
  master.addListener("message", ({ id, data }) => {
    const bytes = [...data || []].map(byte => byte.toString(16));
    socket.write(`< send ${id.toString(16)} ${bytes.length} ${bytes.join(" ")} >`);
  });
  await new Promise(resolve => awaitingEcho.push(resolve));
  master.settled = () => new Promise(resolve => {
    awaitingEcho.push(resolve);
    socket.write("< echo >");
  });
  return master;
}

function client(master, deviceId) {
  const common = { deviceId, timeout: PATIENCE_MS, blockInterval: 0 };
  master.eds.addSdoClientParameter(deviceId, 0x600 + deviceId, 0x580 + deviceId);
  return {
    read: (index, subIndex, dataType, more) => master.sdo.upload({ ...common, index, subIndex, dataType, ...more }),
    write: (index, subIndex, dataType, data, more) =>
      master.sdo.download({ ...common, index, subIndex, dataType, data, ...more }),
  };
}

const { UNSIGNED8: U8, UNSIGNED16: U16, UNSIGNED32: U32, VISIBLE_STRING: TEXT } = DataType;

const tasks = {
  async sdo(master) {
    const node = client(master, NODE);
    master.start();
    assert.equal(await node.read(0x1018, 2, U32), 401);
    assert.equal(await node.read(0x1008, 0, TEXT), "cohil generic-io");
    await assert.rejects(node.read(0x3000, 0, U8), { code: 0x06020000 });
    for (const size of [3, 7, 8, 889, 2500]) {
      for (const blockTransfer of [false, true]) {
        const data = Buffer.from(Array.from({ length: size }, (_, n) => n * 7 + blockTransfer));
        await node.write(0x200F, 0, null, data, { blockTransfer });
        assert.deepEqual(await node.read(0x200F, 0, null, { blockTransfer }), data);
      }
    }
  },

  /** The master's RPDO and TPDO and the node's meet in one object, so a value makes the round. */
  async pdo(master) {
    const node = client(master, NODE);
    const [sent, returned] = [0x2000, 0x2001].map(index =>
      master.eds.addEntry(index, { parameterName: `value ${index}`, dataType: U16, pdoMapping: true }));
    master.eds.addTransmitPdo({ cobId: 0x405, transmissionType: 254, dataObjects: [sent] });
    master.eds.addReceivePdo({ cobId: 0x385, transmissionType: 254, dataObjects: [returned] });
    master.eds.setSyncCobId(0x80);
    master.eds.setSyncGenerationEnable(true);
    master.start();
    for (const [parameter, id, type] of [[0x1402, 0x405, 255], [0x1802, 0x385, 1]]) {
      await node.write(parameter, 2, U8, type);
      await node.write(parameter + 0x200, 1, U32, 0x20060010);
      await node.write(parameter + 0x200, 0, U8, 1);
      await node.write(parameter, 1, U32, id);
    }
    master.nmt.startNode(NODE);
    master.nmt.startNode();
    sent.value = 0xBEEF;
    master.pdo.write(0x405);
    await master.settled();
    assert.equal(returned.value, 0);
    master.sync.write();
    await master.settled();
    assert.equal(returned.value, 0xBEEF);
  },

  async heartbeat(master) {
    const node = client(master, NODE);
    const reports = async wanted => {
      while ((await once(master.nmt, "heartbeat"))[0].state !== wanted);
    };
    master.eds.addHeartbeatConsumer(NODE, PATIENCE_MS);
    master.start();
    await node.write(0x1017, 0, U16, 10);
    master.nmt.startNode(NODE);
    await reports(NmtState.OPERATIONAL);
    master.nmt.stopNode(NODE);
    await reports(NmtState.STOPPED);
  },

  /** Gives each node without an id the next one from 20, and prints its serial number. */
  async fastscan(master) {
    const nodes = [20, 21, 22, 23].map(id => [id, client(master, id)]);
    master.start();
    // Silence is an answer here. A round trip tells it sooner and more surely than a timer does.
    const { setTimeout: realTimer, clearTimeout: realClear } = global;
    const scan = async () => {
      global.setTimeout = callback => {
        const timer = { running: true };
        setImmediate(() => master.settled().then(() => timer.running && callback()));
        return timer;
      };
      global.clearTimeout = timer => { timer.running = false; };
      return master.lss.fastscan()
        .finally(() => Object.assign(global, { setTimeout: realTimer, clearTimeout: realClear }));
    };
    for (let found; (found = await scan());) {
      const [id, node] = nodes.shift();
      await master.settled();
      await master.lss.configureNodeId(id, PATIENCE_MS);
      master.lss.switchModeGlobal(LssMode.OPERATION);
      assert.equal(await node.read(0x1018, 4, U32), found.serialNumber);
      console.log(id, found.serialNumber);
    }
  },

  /** Uploads every readable number that an EDS lists, and prints how many equal their default. */
  async eds(master, path) {
    const node = client(master, NODE);
    let equal = 0;
    master.start();
    for (const object of Eds.fromFile(path).values()) {
      // By number, since the library's own `subIndex` is wrong from 10 up.
      for (let sub = 0; sub < 256; sub++) {
        const entry = object.subNumber ? object[sub] : sub === 0 && object;
        if (!entry || entry.accessType === "wo" || object.index === 0x1003) continue;
        if (![U8, U16, U32, DataType.INTEGER16, DataType.INTEGER32].includes(entry.dataType)) continue;
        const value = await node.read(object.index, sub, entry.dataType);
        if (entry.accessType === "ro" && Number(entry.pdoMapping)) continue; // a measurement
        const terms = String(entry.defaultValue).replace("$NODEID", NODE).split("+");
        assert.equal(value, terms.reduce((sum, term) => sum + Number(term), 0), entry.parameterName);
        equal++;
      }
    }
    console.log(equal);
  },
};

const [port, task, ...rest] = process.argv.slice(2);
connect(Number(port)).then(master => tasks[task](master, ...rest)).then(() => process.exit(0));
