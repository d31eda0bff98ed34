import { inject } from "vitest";
import { connect } from "../../src/hardware/connect.js";
import { serialCable } from "../../src/hardware/discovery.js";
import { loadFixture } from "../../src/hardware/fixture-file.js";
import { driverContract } from "../support/driver-contract.js";

const open = async () => connect(await serialCable(inject("port")), await loadFixture("uno"), { driver: "native" });

driverContract(open, inject("part"));
