package io.wisense.sources;

import io.wisense.Internal;
import java.math.BigInteger;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An IP address, or a network such as {@code 192.168.4.0/24}. Host names are not looked up. */
@Internal
public record AllowedNetwork(byte[] address, int prefixBits) {
  private static final String OCTET = "(?:25[0-5]|2[0-4]\\d|1?\\d?\\d)";
  private static final Pattern FORM =
      Pattern.compile(
          "((?:" + OCTET + "\\.){3}" + OCTET + "|[0-9a-fA-F]*:[0-9a-fA-F:.]+)(?:/(\\d{1,3}))?");

  static AllowedNetwork parse(String text) {
    Matcher parts = FORM.matcher(text.strip());
    try {
      if (parts.matches()) {
        byte[] address = InetAddress.getByName(parts.group(1)).getAddress();
        int allBits = address.length * Byte.SIZE;
        int prefixBits = parts.group(2) == null ? allBits : Integer.parseInt(parts.group(2));
        if (prefixBits <= allBits) {
          return new AllowedNetwork(address, prefixBits);
        }
      }
      throw malformed(text);
    } catch (UnknownHostException e) {
      throw malformed(text);
    }
  }

  /** One address, spelled as a sender's is. */
  public static String sender(String text) {
    try {
      if (!text.contains("/")) {
        return InetAddress.getByAddress(parse(text).address).getHostAddress();
      }
    } catch (UnknownHostException | IllegalArgumentException e) {
      throw new IllegalArgumentException("'" + text + "' is no IP address.", e);
    }
    throw new IllegalArgumentException("'" + text + "' is a network. Give one board's address.");
  }

  boolean contains(InetAddress sender) {
    byte[] other = sender.getAddress();
    return other.length == address.length
        && new BigInteger(1, other).xor(new BigInteger(1, address)).bitLength()
            <= address.length * Byte.SIZE - prefixBits;
  }

  private static IllegalArgumentException malformed(String text) {
    return new IllegalArgumentException(
        "'%s' is not an allowed sender. Give an IP address, or a network as in 192.168.4.0/24."
            .formatted(text));
  }
}
