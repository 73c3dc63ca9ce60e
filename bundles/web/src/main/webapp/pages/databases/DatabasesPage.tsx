import { Button } from '@patternfly/react-core';
import { ONCE, refreshAll, useReport } from '../../node/poll';
import { DATABASE } from '../../node/products';
import { useMay } from '../../node/user';
import { DrillDown } from '../../parts/Detail';
import { ReportTable } from '../../parts/ReportTable';
import { Sections } from '../../parts/Sections';
import { ChosenDatabase } from './ChosenDatabase';
import { Records } from './Records';
import { Holds, Users } from './Users';

/** Counting may read a whole file, so it is not done again and again. */
function Files({ database, open }: { database: string; open: (file: string) => void }) {
  return (
    <div className="adamesh-section">
      <ReportTable
        label="files"
        polled={useReport<'File'>(DATABASE, 'Files', database, ONCE)}
        cells={{ File: (row) => <span className="adamesh-opens">{row.File}</span> }}
        rowKey={(row) => row.File}
        onSelect={(row) => open(row.File)}
      />
      <div className="adamesh-line">
        <Button variant="secondary" size="sm" onClick={refreshAll}>
          Count again
        </Button>
        <span className="adamesh-note">Pick a file to see its fields and records.</span>
      </div>
    </div>
  );
}

function Fields({ file }: { file: string }) {
  return (
    <ReportTable
      label="definitions"
      polled={useReport<'Definition'>(DATABASE, 'Fdt', file, ONCE)}
      cells={{ Definition: (row) => <span className="adamesh-settings">{row.Definition}</span> }}
    />
  );
}

function File({ file }: { file: string }) {
  const records = useMay()('admin') ? (
    <Records file={file} />
  ) : (
    <p className="adamesh-note">Only an admin may browse records.</p>
  );
  return <Sections label={`File ${file}`} tabs={{ Fields: <Fields file={file} />, Records: records }} />;
}

export function DatabasesPage() {
  return (
    <ChosenDatabase>
      {(database) => (
        <DrillDown
          from="files"
          title={(file) => `File ${file}`}
          list={(open) => (
            <Sections
              label={`Database ${database}`}
              tabs={{
                Files: <Files database={database} open={open} />,
                Users: <Users database={database} />,
                Holds: <Holds database={database} />,
              }}
            />
          )}
          detail={(file) => <File file={file} />}
        />
      )}
    </ChosenDatabase>
  );
}
