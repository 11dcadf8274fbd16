package org.hydrosoft.cli.release;

import com.google.protobuf.DescriptorProtos.DescriptorProto;
import com.google.protobuf.DescriptorProtos.EnumDescriptorProto;
import com.google.protobuf.DescriptorProtos.FieldDescriptorProto;
import com.google.protobuf.DescriptorProtos.FileDescriptorProto;
import com.google.protobuf.DescriptorProtos.MethodDescriptorProto;
import com.google.protobuf.DescriptorProtos.ServiceDescriptorProto;
import java.util.Locale;
import org.hydrosoft.cli.server.v1.Protocol;

/** The methods, fields and constants of a .proto, with their numbers and types. */
final class ProtocolPromises {
    private ProtocolPromises() {}

    static Promises current() {
        return of(Protocol.getDescriptor().toProto());
    }

    static Promises of(FileDescriptorProto file) {
        Promises promises = new Promises();
        String scope = file.getPackage() + ".";
        for (ServiceDescriptorProto service : file.getServiceList()) {
            service.getMethodList().forEach(method -> promises.offer(scope + service.getName(), describe(method)));
        }
        file.getMessageTypeList().forEach(message -> add(promises, scope, message));
        file.getEnumTypeList().forEach(constants -> add(promises, scope, constants));
        return promises;
    }

    private static void add(Promises promises, String scope, DescriptorProto message) {
        String name = scope + message.getName();
        promises.offer(name, "message");
        message.getFieldList().forEach(field -> promises.offer(name, describe(field, message)));
        message.getNestedTypeList().forEach(nested -> add(promises, name + ".", nested));
        message.getEnumTypeList().forEach(constants -> add(promises, name + ".", constants));
    }

    private static void add(Promises promises, String scope, EnumDescriptorProto constants) {
        constants
                .getValueList()
                .forEach(value ->
                        promises.offer(scope + constants.getName(), value.getName() + " = " + value.getNumber()));
    }

    private static String describe(MethodDescriptorProto method) {
        return "%s(%s%s) returns (%s%s)"
                .formatted(
                        method.getName(),
                        method.getClientStreaming() ? "stream " : "",
                        method.getInputType(),
                        method.getServerStreaming() ? "stream " : "",
                        method.getOutputType());
    }

    private static String describe(FieldDescriptorProto field, DescriptorProto message) {
        String type = field.hasTypeName()
                ? field.getTypeName()
                : field.getType().name().replace("TYPE_", "").toLowerCase(Locale.ROOT);
        return labelOf(field, message) + type + " " + field.getName() + " = " + field.getNumber();
    }

    private static String labelOf(FieldDescriptorProto field, DescriptorProto message) {
        if (field.getLabel() == FieldDescriptorProto.Label.LABEL_REPEATED) {
            return "repeated ";
        }
        if (field.getProto3Optional()) {
            return "optional ";
        }
        return field.hasOneofIndex()
                ? "oneof " + message.getOneofDecl(field.getOneofIndex()).getName() + ": "
                : "";
    }
}
