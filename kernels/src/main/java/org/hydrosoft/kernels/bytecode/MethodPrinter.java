package org.hydrosoft.kernels.bytecode;

import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.INIT_NAME;
import static java.lang.constant.ConstantDescs.MTD_void;
import static org.hydrosoft.kernels.bytecode.KernelClass.KERNEL;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.classfile.Opcode;
import java.lang.classfile.TypeKind;
import java.lang.classfile.instruction.OperatorInstruction;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.hydrosoft.kernels.code.Expression;
import org.hydrosoft.kernels.code.Expression.Operator;
import org.hydrosoft.kernels.code.Expression.Variable;
import org.hydrosoft.kernels.code.KernelCode;
import org.hydrosoft.kernels.code.Statement;
import org.jspecify.annotations.Nullable;

/** Prints statements as one method. An address is an index into the memory, and a boolean is 1 or 0. */
final class MethodPrinter implements Dialect.Printer {
    // Every method of a kernel has the context first, then these, and then a procedure's parameters or a piece's frame.
    private static final int MEMORY = 1;
    private static final int SCRIPT = 2;
    private static final int HEADER = 3;
    private static final int LOCAL = 4;
    private static final int WINDOW = 5;
    private static final int ARRAYS_END = 6;

    private final CodeBuilder code;
    private final @Nullable KernelClass kernel;
    private final Dialect dialect;
    private final SharedVariables frame;
    private final int procedure;
    private final Map<Variable, Integer> locals = new HashMap<>();
    private int frameLocal = ARRAYS_END;

    MethodPrinter(CodeBuilder code, KernelClass kernel, SharedVariables frame, int procedure) {
        this.code = code;
        this.kernel = kernel;
        this.frame = frame;
        this.procedure = procedure;
        dialect = kernel.dialect;
    }

    /** For a method on its own, over a plain array. Its pieces stay in it, and its other parameters follow the memory. */
    MethodPrinter(CodeBuilder code, List<Variable> parameters) {
        this.code = code;
        kernel = null;
        frame = new SharedVariables(List.of(), List.of());
        procedure = -1;
        dialect = new PlainDialect();
        parameters.forEach(parameter -> locals.put(parameter, MEMORY + 1 + locals.size()));
    }

    static TypeKind kindOf(Expression expression) {
        return expression.type() == Expression.Type.FLOAT ? TypeKind.FLOAT : TypeKind.INT;
    }

    void entry() {
        KernelCode.Local local = kernel().code.local();
        allocateLocal(TypeKind.FLOAT, local.floats());
        allocateLocal(TypeKind.INT, local.words());
        method(kernel().code.entry());
    }

    private void allocateLocal(TypeKind element, int length) {
        if (length == 0) {
            code.aconst_null();
        } else {
            dialect.allocateLocal(code, element, length);
        }
        code.astore(code.allocateLocal(TypeKind.REFERENCE));
    }

    void procedure(List<Variable> parameters, List<Statement> body) {
        if (!frame.pieces.isEmpty()) {
            frameLocal = code.allocateLocal(TypeKind.REFERENCE);
            code.new_(KERNEL).dup().invokespecial(KERNEL, INIT_NAME, MTD_void).astore(frameLocal);
        }
        for (int i = 0; i < parameters.size(); i++) {
            int parameter = ARRAYS_END + i;
            assign(parameters.get(i), () -> code.iload(parameter));
        }
        method(body);
    }

    void method(List<Statement> body) {
        print(body);
        code.return_();
    }

    void function(List<Statement> body, Expression result) {
        print(body);
        push(result);
        code.return_(kindOf(result));
    }

    private KernelClass kernel() {
        return Objects.requireNonNull(kernel, "only a kernel has procedures and threads");
    }

    @Override
    public void print(List<Statement> body) {
        for (Statement statement : body) {
            switch (statement) {
                case Statement.Assign assign -> assign(assign.variable(), () -> push(assign.value()));
                case Statement.Store store -> {
                    pushPlace(store.target());
                    push(store.value());
                    if (isLocal(store.target())) {
                        code.fastore();
                    } else {
                        dialect.storeFloat(code);
                    }
                }
                case Statement.StoreWord store -> {
                    code.aload(WINDOW);
                    push(store.target().index());
                    push(store.value());
                    code.iastore();
                }
                case Statement.TeamSum sum -> dialect.sumOverTeam(code, sum, this);
                case Statement.If branch -> guarded(branch.condition(), () -> print(branch.body()));
                case Statement.While loop -> {
                    Label test = code.newBoundLabel();
                    guarded(loop.condition(), () -> {
                        print(loop.body());
                        code.goto_(test);
                    });
                }
                case Statement.Dispatch dispatch -> {
                    int count = kernel().code.procedures().size();
                    guarded(dispatch.number().below(Expression.literal(count)), () -> bisect(dispatch, 0, count));
                }
                case Statement.Piece piece when kernel == null -> print(piece.body());
                case Statement.Piece piece -> {
                    pushArrays();
                    code.aload(frameLocal);
                    code.invokestatic(
                            KERNEL, kernel().nameOf(procedure, frame.pieces.indexOf(piece)), kernel().pieceType());
                }
                case Statement.EachThread each ->
                    dialect.eachThread(code, kernel().code.threads(), localOf(each.thread()), () -> print(each.body()));
                case Statement.Barrier _ -> dialect.barrier(code);
            }
        }
    }

    /** Finds the procedure by bisection. */
    private void bisect(Statement.Dispatch dispatch, int from, int to) {
        if (to - from == 1) {
            pushArrays();
            dispatch.arguments().forEach(this::push);
            code.invokestatic(KERNEL, kernel().code.nameOf(from), kernel().procedureType());
            return;
        }
        int middle = (from + to) / 2;
        branches(
                unless(dispatch.number().below(Expression.literal(middle))),
                () -> bisect(dispatch, from, middle),
                () -> bisect(dispatch, middle, to));
    }

    private void guarded(Expression condition, Runnable body) {
        Label skip = unless(condition);
        body.run();
        code.labelBinding(skip);
    }

    /** Jumps, to a label still to be bound, unless a condition holds. */
    private Label unless(Expression condition) {
        Label otherwise = code.newLabel();
        if (condition instanceof Expression.Apply(Operator operator, List<Expression> operands)
                && operator == Operator.LESS
                && kindOf(operands.getFirst()) == TypeKind.INT) {
            operands.forEach(this::push);
            code.if_icmpge(otherwise);
        } else {
            push(condition);
            code.ifeq(otherwise);
        }
        return otherwise;
    }

    private void branches(Label otherwise, Runnable first, Runnable second) {
        Label end = code.newLabel();
        first.run();
        code.goto_(end).labelBinding(otherwise);
        second.run();
        code.labelBinding(end);
    }

    @Override
    public void assign(Variable variable, Runnable value) {
        SharedVariables.Field field = frame.fields.get(variable);
        if (field == null) {
            value.run();
            code.storeLocal(kindOf(variable), localOf(variable));
        } else {
            code.aload(frameLocal);
            value.run();
            code.putfield(KERNEL, field.name(), field.type());
        }
    }

    private int localOf(Variable variable) {
        return locals.computeIfAbsent(variable, _ -> code.allocateLocal(kindOf(variable)));
    }

    @Override
    public void push(Expression expression) {
        switch (expression) {
            case Expression.Constant constant
            when constant.type() == Expression.Type.FLOAT -> code.loadConstant((float) constant.value());
            case Expression.Constant constant -> code.loadConstant((int) constant.value());
            case Variable variable -> {
                SharedVariables.Field field = frame.fields.get(variable);
                if (field == null) {
                    code.loadLocal(kindOf(variable), localOf(variable));
                } else {
                    code.aload(frameLocal).getfield(KERNEL, field.name(), field.type());
                }
            }
            case Expression.Given given when given != Expression.Given.GROUP -> code.iconst_0();
            case Expression.Given _ -> dialect.group(code);
            case Expression.Word word
            when word.array() == Expression.Words.WINDOW -> {
                code.aload(WINDOW);
                push(word.index());
                code.iaload();
            }
            case Expression.Word word -> {
                code.aload(word.array() == Expression.Words.SCRIPT ? SCRIPT : HEADER);
                push(word.index());
                dialect.load(code, TypeKind.INT);
            }
            case Expression.Element element -> {
                pushPlace(element);
                if (isLocal(element)) {
                    code.faload();
                } else {
                    dialect.load(code, TypeKind.FLOAT);
                }
            }
            case Expression.Apply apply -> apply(apply.operator(), apply.operands());
        }
    }

    private void pushArrays() {
        code.loadLocal(TypeKind.from(dialect.context()), 0);
        IntStream.range(MEMORY, ARRAYS_END).forEach(code::aload);
    }

    private static boolean isLocal(Expression.Element element) {
        return element.address().type() == Expression.Type.LOCAL_ADDRESS;
    }

    private void pushPlace(Expression.Element element) {
        code.aload(isLocal(element) ? LOCAL : MEMORY);
        push(element.address().plus(element.offset()));
    }

    /** What the CPU does with library calls is spelled out, since TornadoVM cannot compile those. */
    private void apply(Operator operator, List<Expression> operands) {
        Expression first = operands.getFirst();
        switch (operator) {
            case FMA -> push(first.times(operands.get(1)).plus(operands.get(2)));
            case ROUND -> {
                // Not (x + c) − c, which Metal's fast math may fold away.
                push(first.plus(Expression.literal(0.5f)));
                dialect.call(code, "floor");
            }
            case POWER_OF_TWO ->
                push(Expression.Given.MEMORY.at(first.plus(Expression.literal((float) -Float.MIN_EXPONENT))
                        .apply(Operator.TO_INDEX, Expression.literal(KernelCode.POWERS_OF_TWO - 1))));
            case TO_INDEX -> {
                push(first.toInt().apply(Operator.MIN, operands.get(1)));
                code.iconst_0();
                math("max");
            }
            case ROTATE_LEFT -> {
                int turn = (int) ((Expression.Constant) operands.get(1)).value();
                operands.forEach(this::push);
                code.ishl();
                // Not >>>, which TornadoVM prints as >>.
                push(first);
                code.loadConstant(Integer.SIZE - turn)
                        .ishr()
                        .loadConstant((1 << turn) - 1)
                        .iand()
                        .ixor();
            }
            case SELECT -> branches(unless(first), () -> push(operands.get(1)), () -> push(operands.get(2)));
            case LESS -> less(first, operands.get(1));
            default -> {
                operands.forEach(this::push);
                instruction(operator, kindOf(first) == TypeKind.FLOAT);
            }
        }
    }

    private void instruction(Operator operator, boolean floats) {
        switch (operator) {
            case ADD -> code.with(OperatorInstruction.of(floats ? Opcode.FADD : Opcode.IADD));
            case SUBTRACT -> code.with(OperatorInstruction.of(floats ? Opcode.FSUB : Opcode.ISUB));
            case MULTIPLY -> code.with(OperatorInstruction.of(floats ? Opcode.FMUL : Opcode.IMUL));
            case DIVIDE -> code.with(OperatorInstruction.of(floats ? Opcode.FDIV : Opcode.IDIV));
            case REMAINDER -> code.irem();
            case NEGATE -> code.fneg();
            case AND, BIT_AND -> code.iand();
            case XOR -> code.ixor();
            case WRAPPING_ADD -> code.iadd();

            case SHIFT_RIGHT -> code.ishr();
            case TO_INT -> code.f2i();
            case TO_FLOAT -> code.i2f();
            case SQRT -> dialect.call(code, "sqrt");
            case FABS -> dialect.call(code, "abs");
            case MIN -> math("min");
            default -> throw new IllegalArgumentException(operator + " is not one instruction");
        }
    }

    /** The one form of comparison in which TornadoVM keeps NaN false. */
    private void less(Expression left, Expression right) {
        Label otherwise = code.newLabel();
        push(left);
        push(right);
        if (kindOf(left) == TypeKind.FLOAT) {
            code.fcmpg().ifge(otherwise);
        } else {
            code.if_icmpge(otherwise);
        }
        branches(otherwise, code::iconst_1, code::iconst_0);
    }

    private void math(String name) {
        code.invokestatic(ClassDesc.of("java.lang.Math"), name, MethodTypeDesc.of(CD_int, CD_int, CD_int));
    }
}
