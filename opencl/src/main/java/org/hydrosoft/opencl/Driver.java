package org.hydrosoft.opencl;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.lwjgl.opencl.CL10.CL_MEM_OBJECT_ALLOCATION_FAILURE;
import static org.lwjgl.opencl.CL10.CL_OUT_OF_HOST_MEMORY;
import static org.lwjgl.opencl.CL10.CL_OUT_OF_RESOURCES;
import static org.lwjgl.opencl.CL10.CL_SUCCESS;

import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.function.ToLongFunction;
import org.hydrosoft.kernels.device.DeviceException;
import org.jspecify.annotations.Nullable;
import org.lwjgl.BufferUtils;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.Configuration;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.Platform;

/** OpenCL's ways of being found, of reporting failure and of answering questions. */
final class Driver {
    /** A call that fills a buffer, or without one says how large that must be. */
    interface Query {
        int ask(@Nullable ByteBuffer value, @Nullable PointerBuffer size);
    }

    private Driver() {}

    /**
     * Names the loader that drivers install on Linux, unless the user has named one. LWJGL would look for
     * {@code libOpenCL.so}, which only the development packages have.
     */
    static void nameLoader() {
        if (Platform.get() == Platform.LINUX && Configuration.OPENCL_LIBRARY_NAME.get() == null) {
            Configuration.OPENCL_LIBRARY_NAME.set("libOpenCL.so.1");
        }
    }

    static void check(int status, String action) {
        if (status != CL_SUCCESS) {
            boolean lacksMemory = status == CL_MEM_OBJECT_ALLOCATION_FAILURE
                    || status == CL_OUT_OF_RESOURCES
                    || status == CL_OUT_OF_HOST_MEMORY;
            throw new DeviceException(
                    "OpenCL could not " + action + ": error " + status
                            + (lacksMemory ? ", out of memory or other resources" : ""),
                    null,
                    lacksMemory);
        }
    }

    /** Makes an object by a call that gives its status in a buffer. */
    static long create(String action, ToLongFunction<IntBuffer> call) {
        try (MemoryStack stack = MemoryStack.stackPush()) {
            IntBuffer status = stack.callocInt(1);
            long handle = call.applyAsLong(status);
            check(status.get(0), action);
            return handle;
        }
    }

    static String text(Query query) {
        return UTF_8.decode(answer(query)).toString().replace("\0", "").strip();
    }

    static long number(Query query) {
        ByteBuffer answer = answer(query);
        return answer.remaining() == Integer.BYTES ? answer.getInt() : answer.getLong();
    }

    private static ByteBuffer answer(Query query) {
        PointerBuffer size = PointerBuffer.allocateDirect(1);
        check(query.ask(null, size), "answer a query");
        ByteBuffer value = BufferUtils.createByteBuffer((int) size.get(0));
        if (value.hasRemaining()) {
            check(query.ask(value, null), "answer a query");
        }
        return value;
    }
}
