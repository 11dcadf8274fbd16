package org.hydrosoft.kernels.bytecode;

import static java.lang.constant.ConstantDescs.CD_Object;
import static java.lang.constant.ConstantDescs.CD_float;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_void;
import static java.lang.constant.ConstantDescs.INIT_NAME;
import static java.lang.constant.ConstantDescs.MTD_void;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.lang.classfile.ClassBuilder;
import java.lang.classfile.ClassFile;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.TypeKind;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.hydrosoft.kernels.code.KernelCode;
import org.hydrosoft.kernels.code.Statement;
import org.hydrosoft.kernels.graph.RefusalException;
import org.hydrosoft.kernels.memory.RecentCache;
import org.jspecify.annotations.Nullable;

/** A kernel as a class, whose entry point is a public static method of the kernel's name. */
public final class KernelClass {
    static final ClassDesc KERNEL = ClassDesc.of(Generated.class.getName());

    private static final List<String> ENTRY_PARAMETERS = List.of("context", "memory", "script", "header");
    /** TornadoVM keeps most of its work on a class for the next plan, so equal code is one class. */
    private static final RecentCache<Key, Class<?>> DEFINED =
            new RecentCache<>(RecentCache.partOfHeap(32), _ -> KernelClass.CODE_BYTES);

    /** About the heap that the code of one of planar-push's kernels takes. */
    private static final long CODE_BYTES = 2 << 20;

    private record Key(KernelCode code, Dialect dialect) {}

    final KernelCode code;
    final Dialect dialect;

    public KernelClass(KernelCode code, Dialect dialect) {
        this.code = code;
        this.dialect = dialect;
    }

    /** The entry point takes the dialect's context, the memory, the script and the header. */
    public MethodTypeDesc entryType() {
        ClassDesc ints = dialect.array(TypeKind.INT);
        return MethodTypeDesc.of(CD_void, dialect.context(), dialect.array(TypeKind.FLOAT), ints, ints);
    }

    public Class<?> define() {
        return DEFINED.get(
                new Key(code, dialect),
                _ -> defineIn(Generated.class.getClassLoader(), Generated.class.getName(), classFile()));
    }

    /** Loads a class in a loader of its own, which sees all that the parent does and serves the class file too. */
    public static Class<?> defineIn(ClassLoader parent, String name, byte[] classFile) {
        return new ClassLoader(parent) {
            Class<?> define() {
                return defineClass(name, classFile, 0, classFile.length);
            }

            @Override
            public @Nullable InputStream getResourceAsStream(String resource) {
                return resource.equals(name.replace('.', '/') + ".class")
                        ? new ByteArrayInputStream(classFile)
                        : super.getResourceAsStream(resource);
            }
        }.define();
    }

    MethodTypeDesc procedureType() {
        return takingAllArraysAnd(Collections.nCopies(code.parameters().size(), CD_int));
    }

    MethodTypeDesc pieceType() {
        return takingAllArraysAnd(List.of(KERNEL));
    }

    String nameOf(int procedure, int piece) {
        return code.nameOf(procedure) + "_piece" + piece;
    }

    private byte[] classFile() {
        try {
            return ClassFile.of().build(KERNEL, this::write);
        } catch (IllegalArgumentException e) {
            throw new RefusalException(
                    "the scene has too many different kinds of body for one device kernel: " + e.getMessage(), e);
        }
    }

    private void write(ClassBuilder type) {
        type.withFlags(ClassFile.ACC_PUBLIC | ClassFile.ACC_FINAL);
        type.withMethodBody(
                INIT_NAME,
                MTD_void,
                0,
                out -> out.aload(0)
                        .invokespecial(CD_Object, INIT_NAME, MTD_void)
                        .return_());
        method(type, code.name(), entryType(), this::writeEntry);
        Set<SharedVariables.Field> fields = new LinkedHashSet<>();
        for (int i = 0; i < code.procedures().size(); i++) {
            fields.addAll(writeProcedure(type, i).fields.values());
        }
        fields.forEach(field -> type.withField(field.name(), field.type(), 0));
    }

    private void writeEntry(CodeBuilder out) {
        new MethodPrinter(out, this, new SharedVariables(List.of(), List.of()), -1).entry();
        // TornadoVM takes the names of the kernel's parameters from here.
        for (int i = 0; i < ENTRY_PARAMETERS.size(); i++) {
            out.localVariable(
                    i, ENTRY_PARAMETERS.get(i), entryType().parameterType(i), out.startLabel(), out.endLabel());
        }
    }

    private SharedVariables writeProcedure(ClassBuilder type, int number) {
        List<Statement> body = code.procedures().get(number).body();
        SharedVariables frame = new SharedVariables(code.parameters(), body);
        method(
                type,
                code.nameOf(number),
                procedureType(),
                out -> new MethodPrinter(out, this, frame, number).procedure(code.parameters(), body));
        for (int i = 0; i < frame.pieces.size(); i++) {
            List<Statement> piece = frame.pieces.get(i).body();
            method(
                    type,
                    nameOf(number, i),
                    pieceType(),
                    out -> new MethodPrinter(out, this, frame, number).method(piece));
        }
        return frame;
    }

    private static void method(ClassBuilder type, String name, MethodTypeDesc signature, Consumer<CodeBuilder> body) {
        type.withMethodBody(name, signature, ClassFile.ACC_PUBLIC | ClassFile.ACC_STATIC, body);
    }

    private MethodTypeDesc takingAllArraysAnd(List<ClassDesc> others) {
        List<ClassDesc> parameters = new ArrayList<>(entryType().parameterList());
        parameters.addAll(List.of(CD_float.arrayType(), CD_int.arrayType()));
        parameters.addAll(others);
        return MethodTypeDesc.of(CD_void, parameters);
    }
}
