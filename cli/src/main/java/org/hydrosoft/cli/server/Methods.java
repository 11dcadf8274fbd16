package org.hydrosoft.cli.server;

import com.google.protobuf.ByteString;
import com.google.protobuf.CodedInputStream;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Message;
import com.google.protobuf.Parser;
import com.google.protobuf.UnsafeByteOperations;
import io.grpc.KnownLength;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.ServerCall;
import io.grpc.ServerServiceDefinition;
import io.grpc.Status;
import io.grpc.protobuf.ProtoUtils;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.cli.server.v1.Empty;
import org.hydrosoft.cli.server.v1.Protocol;
import org.jspecify.annotations.Nullable;

/**
 * Binds functions as the service's methods. Generated stubs would do that too, but they answer a malformed request
 * with UNKNOWN, and copy its arrays once more.
 */
final class Methods {
    static final String SERVICE = Protocol.getDescriptor().getService(0).getFullName();

    private final ServerServiceDefinition.Builder service = ServerServiceDefinition.builder(SERVICE);
    private final Supplier<Call> calls;
    private final Consumer<String> log;

    Methods(Supplier<Call> calls, Consumer<String> log) {
        this.calls = calls;
        this.log = log;
    }

    <Q> Methods add(String name, Parser<Q> parser, BiFunction<Q, Call, Message> function) {
        MethodDescriptor<ByteString, Message> method = MethodDescriptor.newBuilder(
                        new Unparsed(), ProtoUtils.<Message>marshaller(Empty.getDefaultInstance()))
                .setType(MethodDescriptor.MethodType.UNARY)
                .setFullMethodName(MethodDescriptor.generateFullMethodName(SERVICE, name))
                .build();
        service.addMethod(method, (exchange, _) -> {
            exchange.request(1);
            return new Answer<>(exchange, parser, function);
        });
        return this;
    }

    ServerServiceDefinition build() {
        return service.build();
    }

    /** gRPC calls a listener's methods one at a time, and ends with {@code onComplete} or {@code onCancel}. */
    private final class Answer<Q> extends ServerCall.Listener<ByteString> {
        private final ServerCall<ByteString, Message> exchange;
        private final Parser<Q> parser;
        private final BiFunction<Q, Call, Message> function;
        private final Call call = calls.get();
        private @Nullable ByteString request;

        Answer(ServerCall<ByteString, Message> exchange, Parser<Q> parser, BiFunction<Q, Call, Message> function) {
            this.exchange = exchange;
            this.parser = parser;
            this.function = function;
        }

        @Override
        public void onMessage(ByteString message) {
            request = message;
        }

        @Override
        public void onHalfClose() {
            Status status = Status.OK;
            try {
                Q parsed = parsed();
                Message reply = call.run(() -> function.apply(parsed, call));
                exchange.sendHeaders(new Metadata());
                exchange.sendMessage(reply);
            } catch (InvalidProtocolBufferException | RuntimeException | OutOfMemoryError failure) {
                status = Refusals.statusOf(failure, log);
                // The client may try again as soon as it hears.
                call.close();
            }
            exchange.close(status, call.trailers());
        }

        @Override
        public void onComplete() {
            call.close();
        }

        @Override
        public void onCancel() {
            call.close();
        }

        private Q parsed() throws InvalidProtocolBufferException {
            if (request == null) {
                throw new InvalidInputException("the call has no request");
            }
            CodedInputStream input = request.newCodedInput();
            input.enableAliasing(true);
            return parser.parseFrom(input);
        }
    }

    /** Leaves parsing to the call, where a failure can have its proper status. */
    static final class Unparsed implements MethodDescriptor.Marshaller<ByteString> {
        @Override
        public InputStream stream(ByteString bytes) {
            return bytes.newInput();
        }

        @Override
        public ByteString parse(InputStream stream) {
            try {
                if (!(stream instanceof KnownLength)) {
                    return UnsafeByteOperations.unsafeWrap(stream.readAllBytes());
                }
                byte[] bytes = new byte[stream.available()];
                return UnsafeByteOperations.unsafeWrap(bytes, 0, stream.readNBytes(bytes, 0, bytes.length));
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        }
    }
}
