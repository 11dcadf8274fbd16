package org.hydrosoft.kernels.cpu;

import static java.lang.constant.ConstantDescs.CD_float;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_void;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.TypeKind;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.util.List;
import org.hydrosoft.kernels.graph.Op;

/** Calls to the Vector API, made directly: a helper of ours might not be inlined, and then vectors would be boxed. */
record VectorInstructions(int lanes) implements Instructions {
    private static final ClassDesc VECTOR = api("Vector");
    private static final ClassDesc FLOATS = api("FloatVector");
    private static final ClassDesc INTS = api("IntVector");
    private static final ClassDesc MASK = api("VectorMask");
    private static final ClassDesc SPECIES = api("VectorSpecies");
    private static final ClassDesc OPERATORS = api("VectorOperators");
    private static final ClassDesc UNARY = api("VectorOperators$Unary");
    private static final ClassDesc BINARY = api("VectorOperators$Binary");
    private static final ClassDesc ASSOCIATIVE = api("VectorOperators$Associative");
    private static final ClassDesc TERNARY = api("VectorOperators$Ternary");
    private static final ClassDesc COMPARISON = api("VectorOperators$Comparison");
    private static final ClassDesc FLOAT_ARRAY = CD_float.arrayType();

    @Override
    public TypeKind kind(boolean condition) {
        return TypeKind.REFERENCE;
    }

    @Override
    public void broadcast(CodeBuilder code, Runnable value) {
        species(code);
        value.run();
        code.invokestatic(FLOATS, "broadcast", type(FLOATS, SPECIES, CD_float));
    }

    @Override
    public void load(CodeBuilder code, Runnable array, Runnable index) {
        species(code);
        array.run();
        index.run();
        code.invokestatic(FLOATS, "fromArray", type(FLOATS, SPECIES, FLOAT_ARRAY, CD_int));
    }

    @Override
    public void store(CodeBuilder code, Runnable array, Runnable index, Runnable value) {
        value.run();
        array.run();
        index.run();
        code.invokevirtual(FLOATS, "intoArray", type(CD_void, FLOAT_ARRAY, CD_int));
    }

    @Override
    public void apply(CodeBuilder code, Op op, List<Runnable> operands) {
        operands.get(op == Op.SELECT ? 2 : 0).run();
        switch (op) {
            case ADD -> binary(code, "ADD", operands.get(1));
            case SUBTRACT -> binary(code, "SUB", operands.get(1));
            case MULTIPLY -> binary(code, "MUL", operands.get(1));
            case DIVIDE -> binary(code, "DIV", operands.get(1));
            case NEGATE -> unary(code, "NEG");
            case SQRT -> unary(code, "SQRT");
            case COPY -> {}
            case FMA -> fma(code, operands.get(1), operands.get(2));
            case ROUND -> {
                add(code, Scalars.ROUNDER);
                add(code, -Scalars.ROUNDER);
            }
            case POWER_OF_TWO -> {
                add(code, Scalars.ROUNDER + Scalars.EXPONENT_BIAS);
                code.invokevirtual(FLOATS, "reinterpretAsInts", type(INTS));
                code.getstatic(OPERATORS, "LSHL", BINARY).loadConstant(Scalars.FRACTION_BITS);
                code.invokevirtual(INTS, "lanewise", type(INTS, BINARY, CD_int));
                code.invokevirtual(INTS, "reinterpretAsFloats", type(FLOATS));
            }
            case LESS -> {
                code.getstatic(OPERATORS, "LT", COMPARISON);
                operands.get(1).run();
                code.invokevirtual(FLOATS, "compare", type(MASK, COMPARISON, VECTOR));
            }
            case AND -> {
                operands.get(1).run();
                code.invokevirtual(MASK, "and", type(MASK, MASK));
            }
            case SELECT -> {
                operands.get(1).run();
                operands.get(0).run();
                code.invokevirtual(FLOATS, "blend", type(FLOATS, VECTOR, MASK));
            }
            default -> throw new IllegalArgumentException(op + " needs more than its operands");
        }
    }

    @Override
    public void any(CodeBuilder code, Runnable condition) {
        condition.run();
        code.invokevirtual(MASK, "trueCount", type(CD_int)).ineg().bipush(31).iushr();
    }

    private static void fma(CodeBuilder code, Runnable factor, Runnable addend) {
        if (Platform.HAS_FMA) {
            code.getstatic(OPERATORS, "FMA", TERNARY);
            factor.run();
            addend.run();
            code.invokevirtual(FLOATS, "lanewise", type(FLOATS, TERNARY, VECTOR, VECTOR));
        } else {
            binary(code, "MUL", factor);
            binary(code, "ADD", addend);
        }
    }

    private void add(CodeBuilder code, float constant) {
        binary(code, "ADD", () -> broadcast(code, () -> code.loadConstant(constant)));
    }

    private static void unary(CodeBuilder code, String operator) {
        code.getstatic(OPERATORS, operator, UNARY).invokevirtual(FLOATS, "lanewise", type(FLOATS, UNARY));
    }

    private static void binary(CodeBuilder code, String operator, Runnable right) {
        code.getstatic(OPERATORS, operator, operator.equals("ADD") || operator.equals("MUL") ? ASSOCIATIVE : BINARY);
        right.run();
        code.invokevirtual(FLOATS, "lanewise", type(FLOATS, BINARY, VECTOR));
    }

    private static void species(CodeBuilder code) {
        code.getstatic(FLOATS, "SPECIES_PREFERRED", SPECIES);
    }

    private static MethodTypeDesc type(ClassDesc result, ClassDesc... parameters) {
        return MethodTypeDesc.of(result, parameters);
    }

    private static ClassDesc api(String name) {
        return ClassDesc.of("jdk.incubator.vector." + name);
    }
}
