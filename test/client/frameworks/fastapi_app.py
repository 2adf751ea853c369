"""A server whose document FastAPI writes. Each route answers with what it understood."""
import datetime
import json
from typing import List, Optional

from fastapi import Cookie, Depends, FastAPI, File, Form, Header, HTTPException, Query, UploadFile
from fastapi.responses import Response, StreamingResponse
from fastapi.security import APIKeyQuery, HTTPBasic, OAuth2PasswordBearer
from pydantic import BaseModel

app = FastAPI(generate_unique_id_function=lambda route: route.name)


class Pet(BaseModel):
    name: str
    age: int


class Problem(BaseModel):
    detail: str


class Tick(BaseModel):
    n: int


class Bytes(Response):
    media_type = "application/octet-stream"


class Events(StreamingResponse):
    media_type = "text/event-stream"


@app.get("/search/{shelf}")
def search(
    shelf: str,
    tags: List[str] = Query([]),
    limit: Optional[int] = None,
    exact: bool = False,
    since: Optional[datetime.datetime] = None,
    x_trace: Optional[str] = Header(None),
    theme: Optional[str] = Cookie(None),
):
    return dict(shelf=shelf, tags=tags, limit=limit, exact=exact, since=since, trace=x_trace, theme=theme)


@app.put("/pets/{id}", response_model=Pet, responses={404: {"model": Problem}})
def put_pet(id: int, pet: Pet):
    if id != 1:
        raise HTTPException(404, "No such pet")
    return pet


@app.post("/login")
def login(user: str = Form(), scopes: List[str] = Form()):
    return dict(user=user, scopes=scopes)


@app.post("/photos")
async def upload(caption: str = Form(), photos: List[UploadFile] = File()):
    files = [[each.filename, each.content_type, list(await each.read())] for each in photos]
    return dict(caption=caption, files=files)


@app.get(
    "/photo",
    response_class=Bytes,
    responses={200: {"content": {Bytes.media_type: {"schema": {"type": "string", "format": "binary"}}}}},
)
def download():
    return Bytes(bytes([0, 255, 13, 10]))


@app.get("/ticks", response_class=Events, responses={200: {"content": {Events.media_type: {"schema": Tick.schema()}}}})
def ticks():
    return Events(f"data: {json.dumps({'n': n})}\n\n" for n in range(3))


@app.get("/token/")
def with_token(token: str = Depends(OAuth2PasswordBearer("login"))):
    return dict(token=token)


@app.get("/key")
def with_key(key: str = Depends(APIKeyQuery(name="key"))):
    return dict(key=key)


@app.get("/basic")
def with_login(login=Depends(HTTPBasic())):
    return login
