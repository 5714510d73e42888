"""Translate a CasADi function to machine code, which runs about six times faster.

LLVM comes inside the llvmlite package, so no compiler need be installed. The operations and their
order stay as they are, so the results are those of CasADi's own interpreter. The exception is
`fmin` and `fmax`, which here pass on a NaN in their second argument.
"""

import ctypes
import struct
import sys
from collections.abc import Callable, Iterator
from functools import partial
from itertools import accumulate

import casadi as ca
import llvmlite.binding as llvm
import numpy as np
from numpy.typing import NDArray

CHUNK = 200
"""Operations in one routine. Short routines compile in linear time and need little stack."""

_ARITHMETIC = {
    ca.OP_ADD: "fadd double {0}, {1}",
    ca.OP_SUB: "fsub double {0}, {1}",
    ca.OP_MUL: "fmul double {0}, {1}",
    ca.OP_DIV: "fdiv double {0}, {1}",
    ca.OP_NEG: "fneg double {0}",
    ca.OP_SQ: "fmul double {0}, {0}",
    ca.OP_TWICE: "fadd double {0}, {0}",
    ca.OP_INV: "fdiv double 1.0, {0}",
    ca.OP_SQRT: "call double @llvm.sqrt.f64(double {0})",
    ca.OP_FABS: "call double @llvm.fabs.f64(double {0})",
    ca.OP_EXP: "call double @c_exp(double {0})",
    ca.OP_LOG: "call double @c_log(double {0})",
    ca.OP_SIN: "call double @c_sin(double {0})",
    ca.OP_COS: "call double @c_cos(double {0})",
    ca.OP_ATAN2: "call double @c_atan2(double {0}, double {1})",
    ca.OP_POW: "call double @c_pow(double {0}, double {1})",
    ca.OP_CONSTPOW: "call double @c_pow(double {0}, double {1})",
}
_C_FUNCTIONS = {"exp": 1, "log": 1, "sin": 1, "cos": 1, "pow": 2, "atan2": 2}
_CHOICES = {  # a comparison, the result if it holds, and the result if not
    ca.OP_FMIN: ("olt double {0}, {1}", "{0}", "{1}"),
    ca.OP_FMAX: ("ogt double {0}, {1}", "{0}", "{1}"),
    ca.OP_LT: ("olt double {0}, {1}", "1.0", "0.0"),
    ca.OP_LE: ("ole double {0}, {1}", "1.0", "0.0"),
    ca.OP_EQ: ("oeq double {0}, {1}", "1.0", "0.0"),
    ca.OP_NE: ("une double {0}, {1}", "1.0", "0.0"),
    ca.OP_NOT: ("oeq double {0}, 0.0", "1.0", "0.0"),
    ca.OP_IF_ELSE_ZERO: ("une double {0}, 0.0", "{1}", "0.0"),
}
_LOGIC = {ca.OP_AND: "and", ca.OP_OR: "or"}


class MachineCode:
    """Raises `NotImplementedError` if the function uses an operation that is not listed above.

    The code works on one array, which holds the arguments, the results and CasADi's work slots.
    """

    def __init__(self, function: ca.Function) -> None:
        self._function = function
        sizes = [function.nnz_in(i) for i in range(function.n_in())]
        sizes += [function.nnz_out(i) for i in range(function.n_out())]
        self._starts = [0, *accumulate(sizes)]

        llvm.initialize_native_target()
        llvm.initialize_native_asmprinter()
        c_library = ctypes.CDLL("ucrtbase" if sys.platform == "win32" else None)
        for name in _C_FUNCTIONS:
            llvm.add_symbol(f"c_{name}", ctypes.cast(c_library[name], ctypes.c_void_p).value)
        # Optimising would take ten times as long, and gain a fifth.
        machine = llvm.Target.from_default_triple().create_target_machine(opt=0, jit=True)
        module = llvm.parse_assembly("\n".join(self._module()))
        self._engine = llvm.create_mcjit_compiler(module, machine)
        self._engine.finalize_object()
        address = self._engine.get_function_address("evaluate")
        self._evaluate = ctypes.CFUNCTYPE(None, ctypes.c_void_p)(address)

    def workspace(self) -> tuple[list[NDArray[np.float64]], Callable[[], None]]:
        """Arrays for the arguments and then the results, and the call that works on them."""
        memory = np.zeros(self._starts[-1] + self._function.sz_w())
        pointer = memory.ctypes.data_as(ctypes.c_void_p)  # keeps the array alive
        return np.split(memory, self._starts[1:])[:-1], partial(self._evaluate, pointer)

    def _module(self) -> Iterator[str]:
        count = self._function.n_instructions()
        firsts = range(0, count, CHUNK)
        constants: dict[int, str] = {}
        for first in firsts:
            yield f"define void @part{first}(ptr %memory) nounwind {{"
            yield from self._routine(range(first, min(first + CHUNK, count)), constants)
            yield "ret void }"
        yield "define void @evaluate(ptr %memory) nounwind {"
        yield from (f"call void @part{first}(ptr %memory)" for first in firsts)
        yield "ret void }"
        yield from (f"declare double @llvm.{name}.f64(double)" for name in ("sqrt", "fabs"))
        for name, arguments in _C_FUNCTIONS.items():
            yield f"declare double @c_{name}({', '.join(['double'] * arguments)})"

    def _routine(self, instructions: range, constants: dict[int, str]) -> list[str]:
        """`constants` are the work slots that hold one; it is carried from routine to routine."""
        function, work = self._function, self._starts[-1]
        first_result = function.n_in()
        lines: list[str] = []
        known: dict[int, str] = {}
        written: set[int] = set()

        def emit(operation: str) -> str:
            lines.append(f"%v{len(lines)} = {operation}")
            return f"%v{len(lines) - 1}"

        def cell(place: int) -> str:
            return emit(f"getelementptr double, ptr %memory, i64 {place}")

        def read(slot: int) -> str:
            if slot not in constants and slot not in known:
                known[slot] = emit(f"load double, ptr {cell(work + slot)}")
            return constants.get(slot) or known[slot]

        for k in instructions:
            code = function.instruction_id(k)
            sources, target = function.instruction_input(k), function.instruction_output(k)
            if code == ca.OP_CONST:
                constants[target[0]] = (
                    "0x" + struct.pack(">d", function.instruction_constant(k)).hex()
                )
                continue
            if code == ca.OP_OUTPUT:
                place = self._starts[first_result + target[0]] + target[1]
                lines.append(f"store double {read(sources[0])}, ptr {cell(place)}")
                continue
            if code == ca.OP_INPUT:
                value = emit(f"load double, ptr {cell(self._starts[sources[0]] + sources[1])}")
            else:
                value = _operation(code, [read(slot) for slot in sources], emit)
            known[target[0]] = value
            written.add(target[0])
            constants.pop(target[0], None)
        for slot in sorted(written - constants.keys()):
            lines.append(f"store double {known[slot]}, ptr {cell(work + slot)}")
        return lines


def _operation(code: int, operands: list[str], emit: Callable[[str], str]) -> str:
    if code in _ARITHMETIC:
        return emit(_ARITHMETIC[code].format(*operands))
    if code in _CHOICES:
        test, then, otherwise = (part.format(*operands) for part in _CHOICES[code])
        return emit(f"select i1 {emit(f'fcmp {test}')}, double {then}, double {otherwise}")
    if code in _LOGIC:
        one, two = (emit(f"fcmp une double {operand}, 0.0") for operand in operands)
        return emit(f"select i1 {emit(f'{_LOGIC[code]} i1 {one}, {two}')}, double 1.0, double 0.0")
    raise NotImplementedError(f"CasADi's operation {code}")
