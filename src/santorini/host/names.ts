/** Cyrillic and Greek letters, and the Latin ones that they cannot be told from. */
const FOREIGN_LETTERS = 'аеорсухіјѕԁԛԝһАВЕКМНОРСТХУІЈЅοΑΒΕΖΗΙΚΜΝΟΡΤΥΧ';
const LATIN_LETTERS = 'aeopcyxijsdqwhABEKMHOPCTXYIJSoABEZHIKMNOPTYX';

/** Two names that look the same on a screen have the same appearance. */
export function appearanceOf(name: string): string {
  return name
    .replaceAll(/[\p{Default_Ignorable_Code_Point}\u2800]/gu, '')
    .normalize('NFKD')
    .replaceAll(/[\u0370-\u052f]/g, (letter) => LATIN_LETTERS[FOREIGN_LETTERS.indexOf(letter)] ?? letter)
    .replaceAll(/\p{Zs}+/gu, ' ')
    .trim();
}

/** A player's name as it is sent to a bot that is listed as `listed`, but calls itself `sent`. */
export function nameOnWire(name: string, listed: string, sent: string): string {
  if (name === listed) return sent;
  return name === sent ? `${name} (other)` : name;
}

/** Whether the bytes begin with their own length, in one of the ways that Java, C# and Python write it. */
export function hasLengthPrefix(bytes: Buffer): boolean {
  return [1, 2, 4].some((width) => {
    const length = bytes.length - width;
    // Text can begin with a tab or a line end, but not with any other control character.
    const isBinary = bytes.subarray(0, width).some((byte) => byte < 0x20 && (byte < 0x09 || byte > 0x0d));
    return (
      length > 0 && isBinary && [bytes.readUIntBE(0, width), bytes.readUIntLE(0, width)].includes(length)
    );
  });
}
