package io.wisense.sources;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import java.io.File;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A board on a serial port, read as 8N1. */
final class SerialSource extends ReconnectingSource {
  private static final int READ_TIMEOUT_MS = 100;

  private final String label;
  private final String portName;
  private final int baud;
  private volatile @Nullable SerialPort port;

  SerialSource(String label, String portName, int baud) {
    super(label);
    this.label = label;
    this.portName = portName;
    this.baud = baud;
  }

  @Override
  public void open() throws IOException {
    SerialPort found = find();
    found.setComPortParameters(baud, 8, SerialPort.ONE_STOP_BIT, SerialPort.NO_PARITY);
    found.setComPortTimeouts(SerialPort.TIMEOUT_READ_SEMI_BLOCKING, READ_TIMEOUT_MS, 0);
    if (!found.openPort(0)) {
      throw new IOException(
          "%s: cannot be opened at %d baud (system error %d). Close any serial monitor, and check that you may use the port (on Linux, the dialout group)."
              .formatted(label, baud, found.getLastErrorCode()));
    }
    port = found;
  }

  private SerialPort find() throws IOException {
    // Given a path that is missing, the library would try its last part under /dev.
    if (portName.contains("/") && !new File(portName).exists()) {
      throw missing();
    }
    try {
      return SerialPort.getCommPort(portName);
    } catch (SerialPortInvalidPortException e) {
      throw missing();
    }
  }

  private IOException missing() {
    return new IOException(
        label
            + ": no such port. Plug the board in; ports have names like /dev/ttyUSB0, /dev/ttyACM0 or COM3.");
  }

  @Override
  boolean isOpen() {
    return port != null;
  }

  @Override
  void receive(Inlet inlet) {
    SerialPort open = port;
    byte[] buffer = new byte[1 << 14];
    boolean last = false;
    while (open != null && !last) {
      last = isStopped();
      int length = open.readBytes(buffer, buffer.length);
      if (length < 0) {
        return;
      }
      inlet.bytes(buffer, length);
    }
  }

  @Override
  public void close() {
    SerialPort open = port;
    port = null;
    if (open != null) {
      open.closePort();
    }
  }
}
