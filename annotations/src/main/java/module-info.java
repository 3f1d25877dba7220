/** The annotations in which PIO programs are written. */
module dev.piolet {
  requires static org.jspecify;

  exports dev.piolet;
}
