import {
  Button,
  FormGroup,
  FormSelect,
  FormSelectOption,
  FormSelectOptionGroup,
  TextInput,
} from '@patternfly/react-core';
import { useState } from 'react';
import { execute, type Row } from '../../node/jolokia';
import { ONCE, useReport } from '../../node/poll';
import { COORDINATOR, quoted } from '../../node/products';
import { FormDialog } from '../../parts/FormDialog';
import { Loaded } from '../../parts/Loaded';

type Column = 'Keyword' | 'Value' | 'Default' | 'Product' | 'Switch' | 'Effect' | 'Help';
type Keyword = Row<Column>;

const PRODUCTS: Record<string, string> = {
  COR: 'Coordinator',
  AFP: 'Fastpath',
  AVI: 'Vista',
  ATM: 'Transaction Manager',
  CAS: 'Group',
};

/** Nothing, a word, a list or a quoted text: what a deck takes as one value. */
const ONE_VALUE = /^([^\s,'"(=]*|\([^)]*\)|'([^']|'')*'|"([^"]|"")*")$/;
const ONE_WORD = /^[^\s,]+$/;

/** Only what differs is sent, so another operator's change of another keyword stays. */
function changesOf(keywords: readonly Keyword[], edits: Record<string, string>): string {
  return keywords
    .flatMap(({ Keyword, Value }) => {
      const text = edits[Keyword]?.trim() ?? Value;
      return text === Value ? [] : [`${Keyword}=${ONE_VALUE.test(text) ? text : quoted(text)}`];
    })
    .join(',');
}

function Setting(props: { keyword: Keyword; value: string; onChange: (value: string) => void }) {
  const { keyword, value, onChange } = props;
  const id = `control-${keyword.Keyword}`;
  const common = {
    id,
    value,
    'aria-describedby': `${id}-help`,
    onChange: (_: unknown, next: string) => onChange(next),
  };
  const unset = keyword.Default ? `not set (${keyword.Default})` : 'not set';
  return (
    <div className="adamesh-setting">
      <label htmlFor={id}>{keyword.Keyword}</label>
      {keyword.Switch === 'Y' ? (
        <FormSelect {...common}>
          {[...new Set(['', 'Y', 'N', keyword.Value])].map((each) => (
            <FormSelectOption key={each} value={each} label={each || unset} />
          ))}
        </FormSelect>
      ) : (
        <TextInput {...common} placeholder={unset} />
      )}
      <span id={`${id}-help`} className="adamesh-note">
        {keyword.Help}
        {keyword.Effect === 'N' && ' It has no effect.'}
      </span>
    </div>
  );
}

function Adder({ unused, onAdd }: { unused: readonly Keyword[]; onAdd: (keyword: string) => void }) {
  const [chosen, setChosen] = useState('');
  const productOf = (keyword: Keyword) => PRODUCTS[keyword.Product] ?? 'Others';
  return (
    <div className="adamesh-line">
      <FormSelect aria-label="Another parameter" value={chosen} onChange={(_, next) => setChosen(next)}>
        <FormSelectOption value="" label="Another parameter …" />
        {[...Object.values(PRODUCTS), 'Others'].map((product) => (
          <FormSelectOptionGroup key={product} label={product}>
            {unused
              .filter((keyword) => productOf(keyword) === product)
              .map(({ Keyword, Help }) => (
                <FormSelectOption key={Keyword} value={Keyword} label={`${Keyword}: ${Help}`} />
              ))}
          </FormSelectOptionGroup>
        ))}
      </FormSelect>
      <Button
        variant="secondary"
        isAriaDisabled={!chosen}
        onClick={() => {
          onAdd(chosen);
          setChosen('');
          requestAnimationFrame(() => document.getElementById(`control-${chosen}`)?.focus());
        }}
      >
        Add parameter
      </Button>
    </div>
  );
}

/** Edits a control, or adds one if the name is empty. */
export function ControlForm({ name, onClose }: { name: string; onClose: () => void }) {
  const polled = useReport<Column>(COORDINATOR, 'Keywords', name, ONCE);
  const [newName, setNewName] = useState('');
  const [edits, setEdits] = useState<Record<string, string>>({});
  const keywords = polled.value?.rows ?? [];
  const changes = changesOf(keywords, edits);
  const isShown = ({ Keyword, Value }: Keyword) => Value !== '' || Keyword in edits;
  const edit = (keyword: string, value: string) => setEdits((old) => ({ ...old, [keyword]: value }));
  const isComplete = name ? changes !== '' : ONE_WORD.test(newName.trim());
  const perform = () =>
    execute(COORDINATOR, name ? 'modifyControl' : 'addControl', `${name || newName.trim()} ${changes}`);

  return (
    <FormDialog
      title={name ? `Edit ${name}` : 'Add a control'}
      verb="Save"
      perform={isComplete ? perform : undefined}
      onClose={onClose}
    >
      {!name && (
        <FormGroup label="Name" fieldId="control-name">
          <TextInput id="control-name" value={newName} onChange={(_, text) => setNewName(text)} />
          <span className="adamesh-note">
            One word, as type.job: BATCH.PAYROLL, BATCH.PAY* or BATCH.*DEFAULT. An override is such as
            BATCH.PAYROLL/LOGIN.ANNA.
          </span>
        </FormGroup>
      )}
      <Loaded polled={polled}>
        {() => (
          <>
            {keywords.filter(isShown).map((each) => (
              <Setting
                key={each.Keyword}
                keyword={each}
                value={edits[each.Keyword] ?? each.Value}
                onChange={(value) => edit(each.Keyword, value)}
              />
            ))}
            <Adder
              unused={keywords.filter((each) => !isShown(each) && each.Effect === 'Y')}
              onAdd={(keyword) => edit(keyword, '')}
            />
            <p className="adamesh-note">Write values as in a deck. An empty one takes its parameter out.</p>
          </>
        )}
      </Loaded>
    </FormDialog>
  );
}
