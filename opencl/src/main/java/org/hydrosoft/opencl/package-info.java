/** The binding to OpenCL: all that needs LWJGL. */
package org.hydrosoft.opencl;
