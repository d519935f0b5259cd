package io.wisense.formats;

import java.util.Locale;

/** Why a line or a frame was not used. Ignored input is sound; rejected input is not. */
public enum Reason {
  BLANK(false, "blank line"),
  HEADER(false, "header"),
  OTHER_TEXT(false, "log or other text"),
  OTHER_MESSAGE(false, "message without CSI"),
  SENDER_NOT_ALLOWED(false, "sender not allowed"),
  OTHER_TRANSMITTER(false, "other transmitter"),
  OTHER_LAYOUT(false, "other layout or channel"),
  REPEAT(false, "repeated packet"),
  LATE(false, "late or out of order"),
  WILD_TIME(false, "wild timestamp"),
  TOO_FAST(false, "over the packet rate limit"),
  LINE_TOO_LONG(true, "line too long"),
  CUT_SHORT(true, "record cut short"),
  BAD_COLUMNS(true, "wrong number of columns"),
  BAD_FIELD(true, "damaged field"),
  BAD_VALUE(true, "damaged value"),
  BAD_BASE64(true, "damaged base64"),
  WRONG_COUNT(true, "wrong number of values"),
  BAD_FRAME(true, "damaged frame"),
  NO_CSI_VALUES(true, "no raw CSI values"),
  UNKNOWN_LAYOUT(true, "unknown layout"),
  UNSUPPORTED_FORMAT(true, "unsupported format"),
  BAD_DEVICE_NAME(true, "unusable device name"),
  TOO_MANY_DEVICES(true, "over the device limit"),
  UNCLEAR_COLUMNS(true, "unclear columns"),
  SHIFTED_VALUES(true, "shifted values"),
  OTHER_ANTENNA(false, "other antenna");

  private final boolean rejected;
  private final String text;

  Reason(boolean rejected, String text) {
    this.rejected = rejected;
    this.text = text;
  }

  /** True if the input was damaged or refused, false if it was merely not needed. */
  public boolean rejected() {
    return rejected;
  }

  /** A few words for people. */
  public String text() {
    return text;
  }

  /** The stable name in metrics and in the output of {@code inspect}. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
