package org.hydrosoft.kernels.device;

import static java.lang.constant.ConstantDescs.CD_Object;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_void;
import static java.lang.constant.ConstantDescs.INIT_NAME;
import static java.lang.constant.ConstantDescs.MTD_void;
import static org.hydrosoft.kernels.device.Assembler.KERNEL;

import java.lang.classfile.ClassBuilder;
import java.lang.classfile.ClassFile;
import java.lang.classfile.TypeKind;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.hydrosoft.kernels.graph.RefusalException;
import org.hydrosoft.kernels.graph.Stage;
import org.hydrosoft.kernels.schedule.Program;
import org.hydrosoft.kernels.schedule.Schedule;
import org.jspecify.annotations.Nullable;

/** A program as one kernel, in one layout. Thread-safe. */
public final class KernelClass {
    /** The public static method to launch. It takes the dialect's context, the memory, the script and the header. */
    public static final String ENTRY = "rollout";

    /** The operations that do a stage, where it needs them: its loop, which has some sums, and the rest. */
    record Operations(
            @Nullable Integer loop, int sums, @Nullable Integer rest) {}

    private final Layout layout;
    private final Dialect dialect;
    private final List<Part> parts = new ArrayList<>();
    private final Map<Schedule, Operations> operations = new HashMap<>();
    private @Nullable Class<?> defined;

    public KernelClass(Program program, Layout layout, Dialect dialect) {
        this.layout = layout;
        this.dialect = dialect;
        collect(program.schedule());
    }

    public Layout layout() {
        return layout;
    }

    public MethodTypeDesc entryType() {
        return MethodTypeDesc.of(CD_void, dialect.context(), floats(), ints(), ints());
    }

    /** Writes and loads the class, once: TornadoVM keeps most of its work on a class for the next plan. */
    public synchronized Class<?> define() {
        if (defined == null) {
            defined = defineIn(Generated.class.getClassLoader(), Generated.class.getName(), classFile());
        }
        return defined;
    }

    /** Loads a class in a loader of its own, which also sees all that the parent does. */
    public static Class<?> defineIn(ClassLoader parent, String name, byte[] classFile) {
        return new ClassLoader(parent) {
            Class<?> define() {
                return defineClass(name, classFile, 0, classFile.length);
            }
        }.define();
    }

    private byte[] classFile() {
        try {
            return ClassFile.of().build(KERNEL, this::write);
        } catch (IllegalArgumentException e) {
            throw new RefusalException(
                    "the scene has too many different kinds of body for one device kernel: " + e.getMessage(), e);
        }
    }

    /** The local memory that a work-group needs. */
    int localFloats() {
        int sums = parts.stream().mapToInt(part -> part.sums.size()).max().orElse(0);
        return layout.team > 1 ? Math.max(sums, 1) * layout.sumStride() : 0;
    }

    int operationCount() {
        return Script.FIRST_PART + parts.size();
    }

    Part partOf(int operation) {
        return parts.get(operation - Script.FIRST_PART);
    }

    /** For a run or a sweep. */
    Operations operationsOf(Schedule leaf) {
        return Objects.requireNonNull(operations.get(leaf));
    }

    static String methodOf(int operation) {
        return "operation" + operation;
    }

    /** The parameters are the call's place in the script, the arrays, the group, the thread and its own memory. */
    MethodTypeDesc callType(int operation) {
        ClassDesc result = operation >= Script.FIRST_PART && partOf(operation).loops() ? KERNEL : CD_void;
        return MethodTypeDesc.of(result, CD_int, floats(), ints(), ints(), CD_int, CD_int, CD_int);
    }

    private void collect(Schedule schedule) {
        switch (schedule) {
            case Schedule.Run run -> operations.computeIfAbsent(run, _ -> new Operations(null, 0, once(run.stage())));
            case Schedule.Sweep sweep -> operations.computeIfAbsent(sweep, _ -> sweep(sweep));
            default -> schedule.children().forEach(this::collect);
        }
    }

    private Operations sweep(Schedule.Sweep sweep) {
        Part loop = Part.loop(sweep.filter(), sweep.stage());
        if (loop.sums.size() > OwnMemory.RECORDS) {
            throw new RefusalException("the stage '" + sweep.stage() + "' has too many sums for a device");
        }
        return new Operations(loop.eachPoint.isEmpty() ? null : add(loop), loop.sums.size(), once(sweep.stage()));
    }

    private @Nullable Integer once(Stage stage) {
        Part part = Part.once(stage);
        return part.once.isEmpty() ? null : add(part);
    }

    private int add(Part part) {
        parts.add(part);
        return operationCount() - 1;
    }

    private void write(ClassBuilder type) {
        type.withFlags(ClassFile.ACC_PUBLIC | ClassFile.ACC_FINAL);
        Frame.declare(type, parts);
        type.withMethodBody(
                INIT_NAME,
                MTD_void,
                0,
                code -> code.aload(0)
                        .invokespecial(CD_Object, INIT_NAME, MTD_void)
                        .return_());
        method(type, ENTRY, entryType(), out -> new EntryWriter(out, this).write());
        for (int move : List.of(Script.COPY, Script.ADD)) {
            method(type, methodOf(move), callType(move), out -> new CallWriter(out, layout).move(move == Script.ADD));
        }
        for (int i = 0; i < parts.size(); i++) {
            write(type, Script.FIRST_PART + i, parts.get(i));
        }
    }

    private void write(ClassBuilder type, int operation, Part part) {
        MethodTypeDesc pieceType = MethodTypeDesc.of(CD_void, KERNEL, floats());
        IdentityHashMap<List<Part.Step>, String> names = new IdentityHashMap<>();
        Stream.of(part.once, part.eachBall, part.eachPoint)
                .flatMap(List::stream)
                .forEach(piece -> {
                    String name = methodOf(operation) + "piece" + names.size();
                    names.put(piece, name);
                    method(type, name, pieceType, out -> new PieceWriter(out, part, layout).write(piece));
                });
        method(
                type,
                methodOf(operation),
                callType(operation),
                out -> new CallWriter(out, layout)
                        .part(part, piece -> out.code.invokestatic(KERNEL, names.get(piece), pieceType)));
    }

    private void method(ClassBuilder type, String name, MethodTypeDesc signature, Consumer<Assembler> body) {
        int flags = ClassFile.ACC_PUBLIC | ClassFile.ACC_STATIC;
        type.withMethodBody(name, signature, flags, code -> body.accept(new Assembler(code, dialect)));
    }

    private ClassDesc floats() {
        return dialect.array(TypeKind.FLOAT);
    }

    private ClassDesc ints() {
        return dialect.array(TypeKind.INT);
    }
}
