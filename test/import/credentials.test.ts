// A credential reaches no file that would be committed, and a reference to one stays where it is.
import { expect, test } from "vitest";
import { imported, importedFile } from "./harness.js";

const secretOf = (data) => `apiVersion: v1\n${data}\nkind: Secret\nmetadata:\n  name: db\n`;
const keyBlock = (indent) =>
  ["-----BEGIN RSA PRIVATE KEY-----", "MIIEXX", "AQAB", "-----END RSA PRIVATE KEY-----"]
    .map((line) => `${indent}${line}\n`)
    .join("");

// XX stands for the credential.
const CREDENTIALS = [
  [".env", "DB_PASSWORD=XX\n"],
  [".env", "export PGPASSWORD='XX'\n"],
  [".env", "SECRET_KEY_BASE=XX\n"],
  [".env", "AWS_SECRET_ACCESS_KEY=XX\n"],
  [".env", "SMTP_PASS=XX # mail\n"],
  [".env", "GITHUB_TOKEN_CI=XX\n"],
  [".env", "PROXY_PASSWORD=XX\n"],
  [".env", "STRIPE_KEY=a1b2c3d4e5f6g7XX\n"],
  [".env", "# DB_PASSWORD=XX\n"],
  [".env", "URL=postgres://app:XX@db/app\n"],
  [".env", "URL=redis://:XX@cache\n"],
  [".env", "DSN=app:XX@tcp(db:3306)/app\n"],
  [".env", "URL=https://host/hook?token=XX&a=1\n"],
  [".env", 'CONNECTION="Server=db;User Id=app;Password=XX;"\n'],
  [".env", "OPTS=-Xmx1g -Djavax.net.ssl.keyStorePassword=XX\n"],
  [".env", "CI=ghp_0123456789XX\n"],
  [".env", "DB_PASSWORD=${FROM_SHELL:-XX}\n"],
  ["secrets.env", "STRIPE=XX\n"],
  ["a.json", '{"apiKey": "XX"}'],
  ["a.json", '{"env": [{"value": "XX", "name": "API_TOKEN"}]}'],
  ["a.json", '{"inner": "{\\"password\\": \\"XX\\"}"}'],
  ["a.json", '{"headers": {"Authorization": "Bearer XX"}}'],
  ["a.json", '{"apiKeys": ["XX", "bXX"]}'],
  ["a.json", '{"https://app:XX@host": 1}'],
  ["a.yaml", "db: {password: XX}\n"],
  ["a.yaml", "password: &pw XX\nother: *pw\n"],
  ["a.yaml", "password:\n  XX\n"],
  ["a.yaml", "password: |\n  XX\n  more\n"],
  ["a.yaml", "passwords:\n  admin: XX\n"],
  ["a.yaml", "env:\n- name: DB_PASSWORD\n  value: XX\n"],
  ["a.yaml", "args:\n- --token\n- XX\n"],
  ["a.yaml", "command: redis-server --requirepass XX\n"],
  ["a.yaml", "a: 1 # password: XX\n"],
  ["a.yaml", `tls: |\n${keyBlock("  ")}`],
  ["a.yaml", "data:\n  app.properties: |\n    db.password=XX\n"],
  ["a.yaml", secretOf("data:\n  anything: XX")],
  ["a.yaml", secretOf("stringData:\n  app.conf: |\n    a XX\n    b")],
  ["compose.yaml", "environment:\n  - DB_PASSWORD=XX\n"],
  ["a.toml", '[db]\npassword = """\nXX\n"""\n'],
  ["a.ini", "[db]\npasswd = XX\n"],
  ["a.properties", "jwt.secret=XX\n"],
  ["a.xml", '<add key="SmtpPassword" value="XX"/>'],
  ["a.xml", "<property><name>db.password</name><value>XX</value></property>"],
  ["a.service", '[Service]\nEnvironment="A=1" "DB_PASSWORD=XX"\n'],
  ["nginx.conf", 'proxy_set_header Authorization "Basic XX";\n'],
  ["run.sh", "curl -u app:XX https://host\nmysql -u app -pXX\n"],
  ["run.sh", "docker run -e DB_PASSWORD=XX app\n"],
  ["init.sql", "CREATE USER app WITH PASSWORD 'XX';\n"],
  ["settings.py", "SECRET_KEY = 'XX'\n"],
  ["config.php", "define('DB_PASSWORD', 'XX');\n"],
  ["hosts.txt", "postgres://app:XX@db one\n"],
  ["server.pem", `subject\n${keyBlock("")}`],
  ["secrets/db", "XX\n"],
  [".htpasswd", "ann:XX\n"],
];

test.each(CREDENTIALS)("in %s, %j is secret", (name, text) => {
  // Neither looks like a credential, so only its place can give it away.
  const [one, other] = ["qwzy", "vjkx"].map((value) => text.replaceAll("XX", value));
  const differing = importedFile(name, one, other);
  const shared = importedFile(name, one, one);
  const partial = importedFile(name, one, "");
  for (const { committed, keys } of [differing, shared, partial]) expect(committed + keys).not.toMatch(/qwzy|vjkx/);
});

const REFERENCES = [
  [".env", "DB_PASSWORD_FILE=/run/secrets/db\n"],
  [".env", "DB_PASSWORD=${DB_PASSWORD}\nAPI_TOKEN=$TOKEN\nSMTP_PASSWORD=\n"],
  [
    ".env",
    "TOKEN_TTL=60\nMAX_TOKENS=5\nPASSWORD_MIN_LENGTH=8\nTOKEN_URL=https://host/token\nBYPASS=all\nSORT_KEY=name\n",
  ],
  [".env", "URL=postgres://app:${PASSWORD}@db/app\nHOME_PAGE=http://host:80/a@b\n"],
  [".env", "PRIVATE_KEY=/etc/ssl/a.key\nPUBLIC_KEY=a1b2c3d4e5f6g7h8i9\n"],
  ["a.yaml", "tls:\n- secretName: shop-tls\nexistingSecret: db\nimagePullSecrets:\n- name: registry\n"],
  ["a.yaml", "env:\n- name: DB_PASSWORD\n  valueFrom:\n    secretKeyRef:\n      name: db\n      key: password\n"],
  ["a.yaml", "automountServiceAccountToken: false\nchecksum/secret: 0a1b2c\npassword: !Ref Password\n"],
  ["a.yaml", "# The token: see the manual\npassword: '{{ vault_password }}'\n"],
  ["a.yaml", secretOf("type: Opaque")],
  [
    "compose.yaml",
    "services:\n  db:\n    secrets:\n      - db_password\nsecrets:\n  db_password:\n    file: ./pw.txt\n",
  ],
  ["nginx.conf", "proxy_pass http://app;\nssl_certificate_key /etc/a.key;\nserver_tokens off;\n"],
  ["app.js", "const token = next(tokens);\nlogin({ password: form.password });\n"],
  ["compose.yaml", 'test: mysqladmin ping --password="$$(cat /run/secrets/db)"\n'],
  ["main.tf", "password = var.password\n"],
  ["settings.py", "SECRET_KEY = os.environ['SECRET_KEY']\nPASSWORD = env(\"PASSWORD\")\n"],
];

test.each(REFERENCES)("in %s, %j is no secret", (name, text) => {
  const { secretKeys, files } = importedFile(name, text, text);
  expect(secretKeys).toEqual([]);
  expect(files["porter.edn"]).not.toContain(":secrets");
});

test("a credential is found again where nothing else gives it away", () => {
  const filesOf = (password) => ({
    ".env": `DB_PASSWORD=${password}\n`,
    "run.sh": `login app ${password} # ${password}\n`,
  });
  expect(imported({ dev: filesOf("hunter22"), prod: filesOf("tr0ub4dor") }).committed).not.toMatch(/hunter|tr0ub/);
});

test("a password that is an ordinary word makes no other value secret", () => {
  const text = "image: postgres\nuser: postgres\npassword: postgres\n";
  expect(importedFile("a.yaml", text, text).template).toBe("image: postgres\nuser: postgres\npassword: {{password}}\n");
});

test("a private key is one value, without the indentation of its block", () => {
  const { template, files } = importedFile("a.yaml", `tls: |\n${keyBlock("  ")}`);
  expect(template).toBe("tls: |\n  {{tls.rsa-private-key}}\n");
  expect(files["secrets/dev.edn"]).toContain(JSON.stringify(keyBlock("").trimEnd()));
});

test("a credential has one key although its line has moved", () => {
  const { secretKeys } = importedFile(".env", "TOKEN=x\nA=1\nB=2\n", "A=1\nB=2\nTOKEN=y\n");
  expect(secretKeys).toEqual(["TOKEN"]);
});

test("a credential does not make private a file that reads the key beside it", () => {
  const filesOf = (n) => ({ "a.yaml": `db:\n  host: h${n}\n`, "b.yaml": `db:\n  password: p${n}\n` });
  expect(imported({ dev: filesOf(1), prod: filesOf(2) }).files["porter.edn"].match(/:mode/g)).toHaveLength(1);
});
