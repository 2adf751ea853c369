import type { Expression, Type } from "../../printer/code.js";
import type { Scope } from "../scope.js";
import type { Shapes } from "./shapes.js";

/** What the operations of one module are printed with. */
export type Printing = { scope: Scope; shapes: Shapes };

/** A part of an operation: the call that declares it, and the type that it decodes to. */
export type Printed = { value: Expression; type: Type };
