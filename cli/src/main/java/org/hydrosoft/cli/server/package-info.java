/** The {@code serve} command: the library over gRPC. */
package org.hydrosoft.cli.server;
