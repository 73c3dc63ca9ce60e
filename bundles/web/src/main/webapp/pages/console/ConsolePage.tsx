import { Button, Card, CardBody, TextInput } from '@patternfly/react-core';
import { useEffect, useRef, useState, useSyncExternalStore, type KeyboardEvent } from 'react';
import { NODE, readReport } from '../../node/jolokia';
import { ONCE, useReport } from '../../node/poll';
import { Messages } from '../../parts/Messages';
import { complete, fitting, split } from './completion';
import { transcript } from './transcript';

const MOST_HINTS = 24;

function Transcript() {
  const entries = useSyncExternalStore(transcript.subscribe, transcript.entries);
  const log = useRef<HTMLDivElement>(null);
  useEffect(() => {
    log.current?.scrollTo(0, log.current.scrollHeight);
  }, [entries]);
  return (
    <div
      ref={log}
      className="adamesh-transcript"
      role="log"
      aria-label="Commands and their messages"
      tabIndex={0}
    >
      {entries.length === 0 && (
        <p className="adamesh-note">HELP lists the commands. D T shows the targets.</p>
      )}
      {entries.map(({ id, text, lines, failed }) => (
        <div key={id}>
          <div className="adamesh-messages adamesh-typed">&gt; {text}</div>
          <div className={failed ? 'adamesh-severity-E' : undefined}>
            <Messages lines={lines ?? ['…']} />
          </div>
        </div>
      ))}
    </div>
  );
}

function Hints({ text }: { text: string }) {
  const { before, word } = split(text);
  const next = useReport<'Word'>(NODE, 'Completions', before, ONCE).value?.rows ?? [];
  const words = fitting(
    next.map((row) => row.Word),
    word,
  );
  return (
    <p id="adamesh-hints" className="adamesh-hints adamesh-note">
      {text === ''
        ? 'Tab completes a word. ↑ and ↓ recall commands. Esc clears the line.'
        : words.slice(0, MOST_HINTS).join('  ') + (words.length > MOST_HINTS ? '  …' : '')}
    </p>
  );
}

function Prompt() {
  const [text, setText] = useState('');
  // How many commands back the line is, and what had been typed before the first step back.
  const recalled = useRef({ steps: 0, draft: '' });

  const type = (typed: string) => {
    recalled.current.steps = 0;
    setText(typed);
  };
  const recall = (step: number) => {
    const history = transcript.history();
    const { steps, draft } = recalled.current;
    const next = Math.max(0, Math.min(history.length, steps + step));
    recalled.current = { steps: next, draft: steps === 0 ? text : draft };
    setText(history[history.length - next] ?? recalled.current.draft);
  };
  const completeWord = () => {
    readReport<'Word'>(NODE, 'Completions', split(text).before).then(
      ({ rows }) =>
        setText((now) =>
          now === text
            ? complete(
                text,
                rows.map((row) => row.Word),
              )
            : now,
        ),
      // The line stays as it is. Running it will tell what is wrong with the node.
      () => undefined,
    );
  };
  const onKeyDown = (event: KeyboardEvent) => {
    const effects: Record<string, (() => void) | undefined> = {
      ArrowUp: () => recall(1),
      ArrowDown: () => recall(-1),
      Escape: () => type(''),
      // On an empty line Tab moves on, so that the keyboard is not trapped.
      Tab: text === '' || event.shiftKey ? undefined : completeWord,
    };
    const effect = effects[event.key];
    if (effect) {
      event.preventDefault();
      effect();
    }
  };

  return (
    <>
      <form
        className="adamesh-prompt"
        onSubmit={(event) => {
          event.preventDefault();
          transcript.run(text.trim());
          type('');
        }}
      >
        <TextInput
          aria-label="Command"
          aria-describedby="adamesh-hints"
          placeholder="An operator command"
          autoFocus
          autoComplete="off"
          spellCheck={false}
          value={text}
          onChange={(_, typed) => type(typed)}
          onKeyDown={onKeyDown}
        />
        <Button type="submit" isDisabled={text.trim() === ''}>
          Run
        </Button>
        <Button variant="secondary" onClick={transcript.clear}>
          Clear
        </Button>
      </form>
      <Hints text={text} />
    </>
  );
}

export function ConsolePage() {
  return (
    <Card isCompact>
      <CardBody>
        <Transcript />
        <Prompt />
      </CardBody>
    </Card>
  );
}
