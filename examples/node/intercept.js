// Weakens the ciphers that ue1 offers, and shows that it notices: npm install && node intercept.js [HOST:PORT]
import grpc from "@grpc/grpc-js";
import { loadSync } from "@grpc/proto-loader";
import { fileURLToPath } from "node:url";

const protos = fileURLToPath(new URL("../../proto/src/main/proto", import.meta.url));
const definition = loadSync("akelab/control/v1/control.proto", { includeDirs: [protos], longs: Number });
const { Control } = grpc.loadPackageDefinition(definition).akelab.control.v1;
const lab = new Control(process.argv[2] ?? "127.0.0.1:7700", grpc.credentials.createInsecure());

const attack = lab.intercept();
attack.write({ start: { select: [{ link: "LINK_KIND_RADIO", ue: "ue1" }] } });
attack.on("end", () => lab.close());
attack.on("data", ({ started, message, refused }) => {
  if (started) {
    lab.register({ ue: "ue1", cell: "gnb1" }, (error, result) => {
      console.log(error?.message ?? result.reason ?? "registered");
      attack.end();
    });
  } else if (message) {
    const { id, from, to, fields } = message;
    const name = fields["nas.message"] ?? fields.message ?? "(ciphered)";
    console.log(`${from} -> ${to}: ${name}`);
    // The capabilities have a bit for each algorithm, so 2 leaves only NEA1.
    const change = { id, action: "INTERCEPT_ACTION_CHANGE", set: { "nas.capabilities.nea": "2" } };
    attack.write({ decide: name === "RegistrationRequest" ? change : { id } });
  } else if (refused) {
    console.error(refused.reason);
  }
});
