import { Box, Text } from 'ink';
import { render } from 'ink-testing-library';
import { expect, test } from 'vitest';

test('the tests draw with the Ink that ships, which marks a cut between emoji that plain Ink hides', () => {
  const { lastFrame } = render(
    <Box>
      <Box width={4}>
        <Text wrap="truncate">❤️❤️❤️❤️</Text>
      </Box>
      <Text>|</Text>
    </Box>,
  );
  expect(lastFrame()).toBe('❤️… |');
});
