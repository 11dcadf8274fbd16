package org.hydrosoft.cli.server;

import com.google.protobuf.InvalidProtocolBufferException;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.function.Supplier;
import org.hydrosoft.cli.server.v1.StepRequest;

/**
 * Answers short steps for the process that started the server, on a socket that only those two hold. gRPC takes twice as long as
 * such a step does. Each message has its length before it, as four big-endian bytes.
 *
 * <p>A step that fails changes nothing and gets an empty reply. The client then asks again by gRPC, which says why.
 */
record ParentLine(Supplier<Call> calls) {
    /** Returns when the parent has closed its end. */
    void serve(InputStream requests, OutputStream replies) {
        DataInputStream frames = new DataInputStream(new BufferedInputStream(requests));
        try {
            while (true) {
                byte[] reply = answer(frames.readNBytes(frames.readInt()));
                replies.write(ByteBuffer.allocate(Integer.BYTES + reply.length)
                        .putInt(reply.length)
                        .put(reply)
                        .array());
            }
        } catch (IOException closed) {
            // That is how it ends, by the end of the input or by a reset.
        }
    }

    private byte[] answer(byte[] message) {
        try (Call call = calls.get()) {
            StepRequest request = StepRequest.parseFrom(message);
            return call.run(() -> SimulationsCalls.step(request, call)).toByteArray();
        } catch (InvalidProtocolBufferException | RuntimeException | OutOfMemoryError refused) {
            return new byte[0];
        }
    }
}
