/** A command's messages, in their columns. */
export function Messages({ lines }: { lines: readonly string[] }) {
  return (
    <pre className="adamesh-messages">
      {lines.map((line, at) => (
        <div key={at} className={`adamesh-severity-${/^[A-Z]{3}\w{3,5}([WE])\b/.exec(line)?.[1] ?? 'I'}`}>
          {line || ' '}
        </div>
      ))}
    </pre>
  );
}
