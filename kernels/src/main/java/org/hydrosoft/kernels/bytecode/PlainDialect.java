package org.hydrosoft.kernels.bytecode;

import static java.lang.constant.ConstantDescs.CD_double;
import static java.lang.constant.ConstantDescs.CD_float;
import static java.lang.constant.ConstantDescs.CD_int;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.classfile.TypeKind;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;

/** Device kernels over plain arrays. One call is a work-group, whose threads take turns between barriers. */
public record PlainDialect() implements Dialect {
    @Override
    public ClassDesc context() {
        return CD_int;
    }

    @Override
    public ClassDesc array(TypeKind element) {
        return element.upperBound().arrayType();
    }

    @Override
    public void load(CodeBuilder code, TypeKind element) {
        code.arrayLoad(element);
    }

    @Override
    public void storeFloat(CodeBuilder code) {
        code.fastore();
    }

    @Override
    public void call(CodeBuilder code, String function) {
        if (function.equals("abs")) {
            code.invokestatic(ClassDesc.of("java.lang.Math"), function, MethodTypeDesc.of(CD_float, CD_float));
            return;
        }
        code.f2d()
                .invokestatic(ClassDesc.of("java.lang.Math"), function, MethodTypeDesc.of(CD_double, CD_double))
                .d2f();
    }

    @Override
    public void group(CodeBuilder code) {
        code.iload(0);
    }

    /** Last thread first, so that code which counts on the first one being early fails. */
    @Override
    public void eachThread(CodeBuilder code, int threads, int variable, Runnable body) {
        code.loadConstant(threads - 1).istore(variable);
        Label next = code.newBoundLabel();
        body.run();
        code.iinc(variable, -1).iload(variable).ifge(next);
    }

    @Override
    public void barrier(CodeBuilder code) {}
}
